import ejs from 'ejs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MODES } from '../support/index.js'
import { buildViews, compileText, joined, outcomeOf } from './support.js'

const SEED = Number(process.env.SEED ?? 20_260_304)

const appended = (template: string) => {
  // Long text is a template literal whose lines are continued.
  const code = compileText(template).code.replaceAll('\\\n', '')
  return [...code.matchAll(/\+= ["`](.*)["`]/g)].map(([, text]) => text)
}

test.each([
  ['a<% %>b', ['ab']],
  ['a<% const x = y %>b', ['ab']],
  ['a<% if (x) { %>b<% } else if (y) { %>c<% } else { %>d<% } %>e', ['abe', 'ace', 'ade']],
  ['a<% if (x) { %>b<% } %>c', ['a', 'b', 'c']],
  ['<% try { %>a<% if (x) { %>b<% } else { %>c<% } %>d<% } catch {} %>', ['a', 'bd', 'cd']],
])('%s appends %j', (template, texts) => {
  expect(appended(template)).toEqual(texts)
})

test('long text is not copied into branches', () => {
  const long = 'z'.repeat(1000)
  expect(appended(`${long}<% if (x) { %>a<% } else { %>b<% } %>${long}`)).toEqual([long, 'a', 'b', long])
})

// Conditions and declarations that throw or write, and branches that are left early.
const value = fc.constantFrom('a', 'b', 'c.length', '!c.length', 'note()')
const { body } = fc.letrec<{ body: string; piece: string }>((tie) => {
  const text = fc.constantFrom(...'123456789')
  const inner = tie('body')
  return {
    body: joined(fc.oneof(text, fc.constant('')), tie('piece'), tie('piece'), text),
    piece: fc.oneof(
      { maxDepth: 2 },
      text,
      joined('<% var kept = ', value, ' %>'),
      joined('<%= ', value, ' %>'),
      fc.constantFrom('<% %>', '<% if (a && b) break all %>'),
      joined('<% if (', value, ') { %>', inner, '<% } else { %>', inner, '<% } %>'),
      joined(
        '<% if (',
        value,
        ') { %>',
        text,
        '<% } else if (',
        value,
        ') { %>',
        text,
        '<% } else { %>',
        text,
        '<% } %>',
      ),
      joined('<% if (', value, ') { %>', inner, '<% } %>'),
      joined('<% try { %>', inner, '<% } catch { %>!<% } %>'),
      joined('<% for (const each of [1, 2]) { %>', inner, '<% } %>'),
      joined('<% { %>', inner, '<% } %>'),
    ),
  }
})
const note = fc.constantFrom('const note = () => 1', 'const note = () => { %>*<% }', 'const note = () => __append("*")')
const templates = fc.sample(joined('<% ', note, ' %><% all: { %>', body, '<% } %>.'), { seed: SEED, numRuns: 200 })

test.each(MODES)('text comes out in the order that EJS gives, in %s mode', async (mode) => {
  const views = Object.fromEntries(templates.map((template, index) => [`${index}.ejs`, template]))
  const app = await buildViews(views, { mode, standardHelpers: false })
  for (const [index, template] of templates.entries()) {
    const expected = ejs.compile(template)
    for (const bits of Array(8).keys()) {
      const locals = { a: bits & 1, b: bits & 2, c: bits & 4 ? '' : null }
      expect(
        outcomeOf(() => app.render(`${index}`, locals)),
        template,
      ).toEqual(outcomeOf(() => expected(locals)))
    }
  }
})
