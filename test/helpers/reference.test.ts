import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as standard from '../../src/helpers/index.js'

const read = (name: string) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8')
const page = read('standard-helpers')
const reference = page.slice(0, page.indexOf('## Differences from Rails')) + read('forms')

test('the reference names every helper', () => {
  expect(Object.keys(standard).filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([])
})

test("the reference's examples give the results beside them", () => {
  const examples = [...reference.matchAll(/^\| `(\w+\(.*?\))` \| `(.*?)` \|/gm)].filter(
    ([, call]) => call.split('(')[0] in standard,
  )
  const resultOf = (call) => `${new Function(...Object.keys(standard), `return ${call}`)(...Object.values(standard))}`
  expect(examples.length).toBeGreaterThan(40)
  expect(examples.map(([, call]) => [call, resultOf(call).replaceAll('\u00a0', ' ')])).toEqual(
    examples.map(([, call, result]) => [call, result]),
  )
})
