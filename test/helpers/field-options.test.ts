// Options of the tag and form helpers for which Rails has no answer to compare with, and what the builder remembers.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { escapeHtml, raw } from '../../src/runtime/safe-html.js'
import { thrownCode, viewWith } from './support.js'

const view = viewWith()
const AT = new Date('2024-12-30T23:30:15.250Z')
const field = (model, call, options?) =>
  `${view.formWith({ model, url: '/', ...options }, call)}`.replace(/^<form[^>]*>|<\/form>$/g, '')
const shownValue = (markup) => / value="(.*?)"/.exec(`${markup}`)?.[1]

test.each([
  [{ readOnly: false, autoFocus: 0, NOVALIDATE: '' }, ''],
  [{ readOnly: true }, ' readonly="readonly"'],
  [{ hidden: 'until-found' }, ' hidden="until-found"'],
  [{ hidden: 'yes' }, ' hidden="hidden"'],
])('the attributes %j are%s', (attributes, expected) => {
  expect(`${view.tag('p', attributes)}`).toBe(`<p${expected} />`)
  expect(`${view.textFieldTag('q', null, { id: null, ...attributes })}`).toBe(
    `<input type="text" name="q"${expected} />`,
  )
})

test.each([
  ['time', AT, {}, '23:30:15.250'],
  ['time', AT, { timeZone: 'Asia/Tokyo', includeSeconds: false }, '08:30'],
  ['time', '09:30', {}, '09:30'],
  ['datetime-local', AT, { includeSeconds: false }, '2024-12-30T23:30'],
  ['datetime-local', '2024-03-05', { timeZone: 'Asia/Tokyo' }, '2024-03-05T00:00:00'],
  ['date', AT.toJSON(), { timeZone: 'Asia/Tokyo' }, '2024-12-31'],
  ['date', '2024-02-30', {}, '2024-02-30'],
  ['month', '2024-03-01', { timeZone: 'America/Lima' }, '2024-03'],
  ['week', AT, {}, '2025-W01'],
  ['week', new Date('2021-01-03'), {}, '2020-W53'],
  ['week', new Date(Number.NaN), {}, undefined],
])('an input of type %s shows %j, with %j, as %s', (type, at, options, expected) => {
  const name = type === 'datetime-local' ? 'datetime' : type
  const markups = [
    view[`${name}FieldTag`]('at', at, options),
    view.textFieldTag('at', at, { type, ...options }),
    field({ at }, (form) => form[`${name}Field`]('at', options)),
    field({ at }, (form) => form.textField('at', { type, ...options })),
    field({ at }, (form) => form.dateField('at', { type, ...options })),
  ]
  expect(markups.map(shownValue)).toEqual(markups.map(() => expected))
  expect(markups.join()).not.toMatch(/timeZone|includeSeconds/)
})

test.each([
  [() => view.numberFieldTag('n', 1, { in: '1..9' }), 'bad-option'],
  [() => view.numberFieldTag('n', 1, { in: [] }), 'bad-option'],
  [() => view.fileFieldTag('f', { directUpload: true }), 'bad-option'],
  [() => view.contentTag('p', '<b>', null, false), 'bad-option'],
  [() => view.tag('p', null, false, false), 'bad-option'],
  [() => view.linkTo('a', '/', 'wide'), 'bad-attribute'],
  [() => view.textFieldTag('q', '', 'wide'), 'bad-attribute'],
  [() => view.optionsForSelect(5), 'bad-option'],
  [() => view.groupedOptionsForSelect(['a']), 'bad-option'],
  [() => view.groupedOptionsForSelect('ab', null, { divider: '-' }), 'bad-option'],
  [() => field({}, (form) => form.collectionRadioButtons('q', 'ab', String, String)), 'bad-option'],
  [() => view.currentPage('/'), 'no-request'],
  [() => field({}, (form) => form.textField('q', 'wide')), 'bad-attribute'],
  [() => field({}, (form) => form.searchField('q', { autosave: true })), 'bad-option'],
  [() => field({}, (form) => form.collectionCheckBoxes('q', [{}])), 'bad-option'],
  [() => field({}, (form) => form.fieldsFor('q')), 'form-without-block'],
])('%s is the error %s', (call, code) => {
  expect(thrownCode(call)).toBe(code)
})

test('a condition in place of attributes gives none', () => {
  expect(`${view.linkTo('a', '/', false)}${view.textFieldTag('q', null, false)}`).toBe(
    '<a href="/">a</a><input type="text" name="q" id="q" />',
  )
})

test('a promise is found however deep it lies, and an array may hold itself', () => {
  const deep = Array.from({ length: 12 }).reduce((inner) => [inner], Promise.resolve())
  const cyclic = ['a']
  cyclic.push(cyclic)
  expect([thrownCode(() => escapeHtml(deep)), escapeHtml(cyclic)]).toEqual(['unawaited-promise', 'a,'])
})

describe('the builder', () => {
  test('sees a change in an object that it has met before', () => {
    const attributes = { class: ['a'], data: { n: 1 } }
    const choices = ['x']
    const write = () => field({ t: 'y' }, (form) => [form.textField('t', attributes), form.select('t', choices)])
    write()
    attributes.class.push('b')
    attributes.data.n = 2
    choices.push('y')
    expect(write()).toMatch(/class="a b" data-n="2".*selected="selected" value="y"/s)
  })

  test('escapes an attribute with a control character', () => {
    expect(field({ t: 'v' }, (form) => form.textField('t', { title: '<\0>' }))).toBe(
      '<input title="&lt;\0&gt;" type="text" value="v" name="t" id="t" />',
    )
  })

  test('gives what is written afresh, whatever came before', () => {
    const value = fc.constantFrom(undefined, null, '', 'a', '<b>', 1, '1', true, false, ['a'], ['a', 'b'], raw('<i>'))
    const keys = fc.constantFrom('class', 'id', 'name', 'value', 'index', 'multiple', 'required', 'checked', 'prompt')
    const attributes = fc.option(fc.dictionary(keys, value, { maxKeys: 2, noNullPrototype: true }))
    const calls = {
      textField: (form, given) => form.textField('t', given),
      passwordField: (form, given) => form.passwordField('t', given),
      textArea: (form, given) => form.textArea('t', given),
      label: (form, given, other) => [form.label('t'), form.label('t', other, given)],
      checkBox: (form, given, other) => form.checkBox('t', given, other),
      radioButton: (form, given, other) => form.radioButton('t', other, given),
      select: (form, given, other) => form.select('t', ['a', other], given, given),
      collectionCheckBoxes: (form, given, other) =>
        form.collectionCheckBoxes('t', ['a', other], String, String, given, given),
      submit: (form, given, other) => form.submit(other, given),
    }
    const step = fc.tuple(
      fc.constantFrom(...Object.values(calls)),
      value,
      attributes,
      value,
      fc.constantFrom(undefined, 'n'),
      fc.boolean(),
    )
    let scopes = 0
    const newScope = () => `scope${++scopes}x`
    const write = (scope, [call, t, given, other, namespace, isInvalid]) =>
      field({ t }, (form) => call(form, given, other), {
        scope,
        namespace,
        errors: { t: isInvalid ? 'bad' : null },
      }).replaceAll(scope.slice(1), '')
    fc.assert(
      fc.property(fc.array(step, { minLength: 40, maxLength: 40 }), (steps) => {
        const shared = newScope()
        const twice = [...steps, ...steps]
        expect(twice.map((each) => write(shared, each))).toEqual(twice.map((each) => write(newScope(), each)))
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) },
    )
  })
})
