// A body parser gives a visitor's field as text, an array or an object, whatever the form asked for. In no argument may
// that become code. Only the places that calls.ts marks as the app's own are spared.
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import qs from 'qs'
import { describe, expect, test } from 'vitest'
import { CATALOGUE } from '../../../src/diagnostics/catalogue.js'
import { FormBuilder } from '../../../src/helpers/builder/form-builder.js'
import * as standard from '../../../src/helpers/index.js'
import { escaped } from '../../../src/helpers/support/values.js'
import { escapeHtml, raw } from '../../../src/runtime/safe-html.js'
import { viewWith } from '../support.js'
import { BUILDER_CALLS, filled, HELPER_CALLS, placesIn } from './calls.js'

const SEED = Number(process.env.SEED ?? 20_261_221)
const RUNS = Number(process.env.RUNS ?? 30)

const ATTACKS = [
  '</script></textarea></select>"\'><script>go()</script>',
  '" onclick="go()',
  'javascript:go()',
  ' JaVa\tScript:go()',
  'javascript://%0ago()',
  'data:text/html,<script>go()</script>',
  'data:,go()',
]
const CODE_KEYS = ['onclick', 'ONFOCUS', 'href', 'SRC', 'src', 'action', 'formaction', 'srcdoc', 'poster', 'xlink:href']
const OTHER_KEYS =
  `__proto__ constructor toString valueOf toJSON length 0 data aria class html form model value text label
  id name type selected disabled prompt includeBlank modelName errors host protocol`.split(/\s+/)

const payloads = [
  { onclick: 'go()' },
  { href: 'javascript:go()' },
  { src: 'data:,go()' },
  { formaction: 'javascript:go()' },
]
const KNOWN_SHAPES = [
  ...ATTACKS.flatMap((text) => [text, [text]]),
  ...payloads.flatMap((x) => [x, [x], ['a', x], [['a', x]], [['a', 'b', x]], [['g', [['a', x]], x]], { a: x }]),
  ...['html', 'form', 'data', 'a', 'toString'].map((key) => ({ [key]: [['a', payloads[0]]] })),
  { html: payloads[0] },
  ...[null, true, false, 1, '', [], {}],
]

const { value: json } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...ATTACKS, 'a', 1, true, null), tie('list'), tie('object')),
  list: fc.array(tie('value'), { maxLength: 3 }),
  object: fc
    .array(
      fc.tuple(fc.oneof(fc.constantFrom(...CODE_KEYS), fc.constantFrom(...OTHER_KEYS, ...ATTACKS)), tie('value')),
      {
        maxLength: 3,
      },
    )
    .map(Object.fromEntries),
}))

/** A value as it arrives in a JSON body, in Express's extended body, and from a parser whose objects have no prototype. */
const PARSERS = [
  (value) => JSON.parse(JSON.stringify(value)),
  (value) => qs.parse(qs.stringify({ field: value }), { allowPrototypes: true }).field,
  (value) => qs.parse(qs.stringify({ field: value }), { plainObjects: true }).field,
]
const KNOWN_DATA = [...KNOWN_SHAPES, ...payloads.map(PARSERS[2])]
let draws = 0
const dataForAPlace = () => [
  ...KNOWN_DATA,
  ...fc.sample(json, { seed: SEED + draws++, numRuns: RUNS }).map((value, index) => PARSERS[index % 3](value)),
]

const URL_ATTRIBUTES = ['href', 'src', 'action', 'formaction', 'poster', 'xlink:href']

function runsAsUrl(tag, text) {
  const { protocol, pathname } = URL.parse(text, 'https://example.com') ?? {}
  if (protocol === 'data:') return tag === 'script' || /^[^,]*(?:html|xml)/i.test(pathname)
  return protocol === 'javascript:' || protocol === 'vbscript:'
}

/** What a browser would run. `ownScript` tells a script element that the helper is meant to write. */
function codeIn(node, ownScript) {
  const { tagName, attrs = [], childNodes = [] } = node
  return [
    ...(tagName === 'script' && !ownScript?.(node) ? ['a script'] : []),
    ...attrs
      .filter(
        ({ name, value }) => /^on|^srcdoc$/.test(name) || (URL_ATTRIBUTES.includes(name) && runsAsUrl(tagName, value)),
      )
      .map(({ name }) => name),
    ...childNodes.flatMap((child) => codeIn(child, ownScript)),
  ]
}

const OWN_SCRIPTS = {
  javascriptIncludeTag: ({ childNodes }) => childNodes.length === 0,
  javascriptTag: ({ childNodes }) => !childNodes.some(({ value }) => value.includes('go()')),
  jsonScriptTag: ({ attrs }) => attrs.some(({ name, value }) => name === 'type' && value === 'application/json'),
}

/** What is wrong with a call's outcome. An error is a fair answer to such data, if it is one of ours. */
function faultOf(name, call) {
  let markup: string
  try {
    markup = escaped(call())
  } catch (error) {
    return error.code in CATALOGUE ? undefined : `throws ${error}`
  }
  const code = markup.includes('<') ? codeIn(parseFragment(markup), OWN_SCRIPTS[name]) : []
  return code.length > 0 ? `writes ${code[0]} in ${markup}` : undefined
}

/** The first fault at each place. Leaving off the later arguments can change what an argument is taken for. */
function faultsOf(name, calls, invoke) {
  const pastTheLast = `${Math.max(...calls.map(({ length }) => length))}`
  return calls.flatMap((args) => {
    invoke(filled(args))
    return [...placesIn(args), [pastTheLast]].flatMap((place) => {
      for (const data of dataForAPlace()) {
        const all = filled(args, place, data)
        const last = Number(place[0]) + 1
        const shortened =
          place.length === 1 && last < all.length && !all.slice(last).some((x) => typeof x === 'function')
        const fault =
          faultOf(name, () => invoke(all)) ?? (shortened ? faultOf(name, () => invoke(all.slice(0, last))) : undefined)
        if (fault) return `${name}, given ${JSON.stringify(data)} at ${place.join('.')}, ${fault}`
      }
      return []
    })
  })
}

function viewOf(settings = {}) {
  const view = viewWith({ csrfToken: 'a', cspNonce: 'a', ...settings })
  view.controller.request = new Request('https://example.com/')
  return view
}

const view = viewOf()
const inForm = (value, block) =>
  view.formWith({ url: '/', scope: 's', model: { a: value, errors: { a: value } } }, block)

describe('every function is tried, with all its arguments', () => {
  const methods = Object.entries(Object.getOwnPropertyDescriptors(FormBuilder.prototype))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name, { value }]) => [name, value])

  test.each([
    ['helpers', Object.entries(standard).filter(([name]) => name !== 'raw'), HELPER_CALLS],
    ['builder methods', methods, BUILDER_CALLS],
  ])('%s', (_, functions, calls) => {
    expect(Object.keys(calls).sort()).toEqual(functions.map(([name]) => name).sort())
    // One place past the last argument is always tried.
    expect(functions.filter(([name, { length }]) => calls[name].every((args) => args.length + 1 < length))).toEqual([])
  })
})

test.each([
  ['a script', (data) => raw(`<p>${JSON.stringify(data)}</p>`)],
  ['onclick', (data) => view.tag('p', data?.onclick ? data : null)],
  ['href', (data) => raw(`<a href="${escapeHtml(typeof data === 'string' ? data : '')}"></a>`)],
])('the check notices %s', (code, careless) => {
  expect(faultsOf('careless', [[]], ([data]) => careless(data))).toEqual([expect.stringContaining(`writes ${code}`)])
})

test.each(Object.entries(HELPER_CALLS))('%s', (name, calls) => {
  expect(faultsOf(name, calls, (args) => view[name](...args))).toEqual([])
})

test.each(Object.entries(BUILDER_CALLS))("the builder's %s", (name, calls) => {
  expect(faultsOf(name, calls, (args) => inForm(null, (form) => form[name](...args)))).toEqual([])
  const withValue = ([value = null]) => inForm(value, (form) => form[name](...filled(calls[0])))
  expect(faultsOf(`a record's value in ${name}`, [[]], withValue)).toEqual([])
})

test.each(['csrfToken', 'csrfParam', 'cspNonce'])("the view's %s", (setting) => {
  const page = ([value]) => {
    const own = viewOf({ [setting]: value })
    return own.safeJoin([own.csrfMetaTags(), own.buttonTo('a', '/'), own.stylesheetLinkTag('a')])
  }
  expect(faultsOf(setting, [[]], page)).toEqual([])
})
