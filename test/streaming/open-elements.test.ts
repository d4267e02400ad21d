import { expect, test } from 'vitest'
import { OpenElements } from '../../src/streaming/open-elements.js'

test.each([
  ['<p>a < b</p>', 'body'],
  ['<head><meta><title><table></title>', 'head'],
  ['<head><body>', 'body'],
  ['<TABLE class="a">', 'table'],
  ['<table><tr><td>a</tr>', 'tbody'],
  ['<table><tr><td>a<td>b</td>', 'tr'],
  ['<table><tr><td><table><tr><td></table>', 'td'],
  ['<select><option>a<option>b</option>', 'select'],
  ['<select><option>a', 'option'],
  [`<a title="<table>" x='>'><track><!-- <select> --><script>"<tr>"</script><svg/>`, 'body'],
  [`${'<p>x</p>'.repeat(3000)}<select>`, 'select'],
  ['<svg><title>a</title></svg>', 'body'],
  ['<svg><g>', undefined],
  ['<template><p>', undefined],
  ['<textarea>a', undefined],
  ['<!-- a > b', undefined],
  ['<a title="a > b', undefined],
  [`<a ${'b=c '.repeat(5000)}`, undefined],
])('%#: the parent after some markup, wherever that is cut', (markup, parent) => {
  for (let cut = 0; cut <= Math.min(markup.length, 80); cut += markup.length > 1000 ? 40 : 1) {
    const elements = new OpenElements()
    elements.write(markup.slice(0, cut))
    const copy = elements.copy()
    copy.write(markup.slice(cut))
    expect(copy.parent, `cut at ${cut}`).toBe(parent)
  }
})
