// No text may add an element or an attribute: whatever it says, a browser builds the tree that harmless text gives.
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { describe, expect, test } from 'vitest'
import { escapeHtml, raw } from '../../../src/runtime/safe-html.js'
import { thrownCode, viewWith } from '../support.js'

const PIECES = [
  ...'<>"\'`=/&; \t\n\r\f\0\\%$x',
  ...[
    '<b>',
    '</a>',
    '</p>',
    '</form>',
    '</textarea>',
    '</select>',
    '</option>',
    '</script>',
    '<script>',
    '<!--',
    '-->',
  ],
  ...[
    '" onload="x',
    "' onload='x",
    '><img src=x>',
    '&quot;',
    '&#34;',
    '&lt;',
    '%n',
    '%u',
    '$&',
    '$`',
    '\u2028',
    '\ud800',
    '😀',
  ],
]
const text = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 5 }, fc.string({ unit: 'binary', maxLength: 3 })), {
    maxLength: 8,
  })
  .map((pieces) => pieces.join(''))
const SETTINGS = { seed: 20240305, numRuns: 150 }

const elementsIn = (node) => (node.childNodes ?? []).filter((child) => child.nodeName !== '#text')
const parsed = (value) => parseFragment(escapeHtml(value))
/** The tree's elements, comments and attribute names, without its text. */
const shapeOf = (node) =>
  elementsIn(node).map((child) => [child.nodeName, child.attrs?.map(({ name }) => name), shapeOf(child)])
const allElements = (node) => elementsIn(node).flatMap((child) => [child, ...allElements(child)])

const view = viewWith()
const attributes = (x) => ({
  id: x,
  title: [x, x],
  class: [x, { [x]: true }],
  data: { a: x, b: { [x]: [x] } },
  aria: { label: x },
})
const numberOptions = (x) => ({ delimiter: x, separator: x, unit: x, format: `${x}%n%u`, units: { thousand: x } })
const number = (name) => (x) =>
  view.safeJoin([
    view[name](x),
    view[name](-1234.5, numberOptions(x)),
    view[name](1234.5, { ...numberOptions(x), unit: raw('&euro;') }),
  ])
const fieldTag = (name) => (x) => view[name](x, x, attributes(x))
const INPUTS = ['text', 'email', 'number', 'search', 'telephone', 'url', 'date', 'password', 'hidden']

/** Each helper with the text in every place that takes one. */
const CALLS = {
  ...Object.fromEntries(INPUTS.map((type) => [`${type}FieldTag`, fieldTag(`${type}FieldTag`)])),
  ...Object.fromEntries(
    ['ToCurrency', 'ToHuman', 'ToHumanSize', 'ToPercentage', 'WithDelimiter', 'WithPrecision'].map((name) => [
      `number${name}`,
      number(`number${name}`),
    ]),
  ),
  assetPath: (x) => view.assetPath(x),
  buttonTag: (x) => view.buttonTag(x, attributes(x)),
  buttonTo: (x) =>
    view.buttonTo(x, x, {
      ...attributes(x),
      method: x,
      authenticityToken: x,
      form: attributes(x),
      params: { [x]: [x] },
    }),
  checkBoxTag: (x) => view.checkBoxTag(x, x, x, attributes(x)),
  classNames: (x) => view.classNames(x, [x], { [x]: true }),
  contentTag: (x) => view.contentTag('div', attributes(x), () => view.contentTag('textarea', x)),
  csrfMetaTags: (x) => viewWith({ csrfToken: x, csrfParam: x }).csrfMetaTags(),
  cycle: (x) => view.cycle(x, x, { name: x }),
  domClass: (x) => view.domClass({ modelName: x }, x),
  domId: (x) => view.domId({ modelName: x, id: x }, x),
  escapeJavascript: (x) => view.escapeJavascript(x),
  excerpt: (x) => view.excerpt(`${x} ${x} ${x}`, x, { omission: x, radius: 1 }),
  fileFieldTag: (x) => view.fileFieldTag(x, attributes(x)),
  formWith: (x) =>
    viewWith({ csrfToken: x, csrfParam: x }).formWith(
      { model: { [x]: x, errors: { [x]: x } }, scope: x, namespace: x, url: x, method: x, html: attributes(x) },
      (form) =>
        view.safeJoin([
          [...INPUTS, 'datetime', 'file'].map((type) => form[`${type}Field`](x, attributes(x))),
          [form.label(x), form.label(x, x, { value: x }), form.errors(x), form.fieldId(x), form.fieldName(x)],
          [form.textArea(x), form.checkBox(x, attributes(x), x, x), form.radioButton(x, x)],
          form.select(x, [[x, [[x, x]]]], { includeBlank: x, prompt: x, selected: '' }, { multiple: true }),
          form.select(x, x),
          form.collectionSelect(x, [{ x }], 'x', 'x'),
          form.fieldsFor(x, { index: x }, (nested) => nested.hiddenField(x, { value: x })),
          [form.submit(), form.submit(x), form.button(x), x],
        ]),
    ),
  groupedOptionsForSelect: (x) => view.selectTag('n', view.groupedOptionsForSelect([[x, [x]]], x, { prompt: x })),
  highlight: (x) =>
    view.safeJoin([
      view.highlight(x, x),
      view.highlight(x, x, (match) => match),
      view.highlight(x, x, { highlighter: '<i title="\\1">\\1</i>' }),
    ]),
  imageTag: (x) => view.imageTag(x, { ...attributes(x), alt: x, srcset: { [x]: x } }),
  javascriptIncludeTag: (x) => view.javascriptIncludeTag(x, attributes(x)),
  jsonEscape: (x) => view.jsonEscape(x),
  jsonScriptTag: (x) => view.safeJoin([view.jsonScriptTag({ [x]: x }, attributes(x)), view.tag('hr')]),
  labelTag: (x) => view.safeJoin([view.labelTag(x), view.labelTag(x, x, attributes(x))]),
  linkTo: (x) =>
    view.safeJoin([view.linkTo(x, x, { ...attributes(x), method: x }), view.linkTo(null, x), view.linkTo(x, () => x)]),
  linkToIf: (x) => view.safeJoin([view.linkToIf(true, x, x), view.linkToIf(false, x, x)]),
  linkToUnless: (x) => view.linkToUnless(true, x, x, (content) => content),
  mailTo: (x) => view.safeJoin([view.mailTo(x), view.mailTo(x, x, { ...attributes(x), subject: x, cc: x })]),
  numberToPhone: (x) => view.numberToPhone(`${x}5550123`, { delimiter: x, countryCode: x, extension: x }),
  optionsForSelect: (x) => view.selectTag('n', view.optionsForSelect([x, [x, x, attributes(x)]], x)),
  optionsFromCollectionForSelect: (x) => view.optionsFromCollectionForSelect([{ x }], 'x', () => x, x),
  pluralize: (x) => view.pluralize(x, x) + view.pluralize(2, x, x),
  radioButtonTag: (x) => view.radioButtonTag(x, x, x, attributes(x)),
  safeJoin: (x) => view.safeJoin([x, [x]], x),
  selectTag: (x) => view.selectTag(x, x, { ...attributes(x), includeBlank: x, prompt: x }),
  simpleFormat: (x) => view.simpleFormat(x.replace(/[\r\n]/g, ''), attributes(x)),
  stylesheetLinkTag: (x) => view.stylesheetLinkTag(x, attributes(x)),
  submitTag: (x) => view.submitTag(x, attributes(x)),
  tag: (x) => view.tag('input', attributes(x)),
  textAreaTag: (x) => view.textAreaTag(x, x, attributes(x)),
  timeTag: (x) => view.timeTag(0, x, attributes(x)),
  toSentence: (x) =>
    view.safeJoin([
      view.toSentence([x, x, x], { wordsConnector: x, lastWordConnector: x }),
      view.toSentence([x, x], { locale: 'de' }),
    ]),
  truncate: (x) =>
    view.safeJoin([view.truncate(x), view.truncate(x + x, { length: x.length + 1, omission: x }, () => x)]),
  wordWrap: (x) => view.wordWrap(x, { lineWidth: 2, breakSequence: x }),
}

test('the check notices text that was not escaped', () => {
  const addsNothing = (markup) => (x) =>
    JSON.stringify(shapeOf(parsed(raw(markup(x))))) === JSON.stringify(shapeOf(parsed(raw(markup('x')))))
  expect(
    fc.check(
      fc.property(
        text,
        addsNothing((x) => `<p>${x}</p>`),
      ),
      SETTINGS,
    ).failed,
  ).toBe(true)
  expect(
    fc.check(
      fc.property(
        text,
        addsNothing((x) => `<p id="${x}"></p>`),
      ),
      SETTINGS,
    ).failed,
  ).toBe(true)
})

test.each(Object.entries(CALLS))('%s takes text as text', (_, call) => {
  const harmless = shapeOf(parsed(call('x')))
  // It starts with a letter, since blank text rightly leaves some attributes out.
  fc.assert(
    fc.property(text, (x) => void expect(shapeOf(parsed(call(`x${x}`)))).toEqual(harmless)),
    SETTINGS,
  )
})

test('content and attribute values are read back as they were given', () => {
  // A parser itself changes these.
  const plain = text.map((x) => x.replace(/[\0\r]/g, ''))
  fc.assert(
    fc.property(plain, (x) => {
      const [area] = elementsIn(parsed(view.contentTag('textarea', x, { title: x, data: { list: [x] } })))
      expect([area.childNodes[0]?.value ?? '', area.attrs[0].value, JSON.parse(area.attrs[1].value)]).toEqual([
        x,
        x,
        [x],
      ])
      const [script] = elementsIn(parsed(view.jsonScriptTag({ x })))
      expect(JSON.parse(script.childNodes[0].value)).toEqual({ x })
    }),
    SETTINGS,
  )
})

test('simpleFormat adds only paragraphs and breaks', () => {
  fc.assert(
    fc.property(text, (x) =>
      allElements(parsed(view.simpleFormat(x))).every(
        ({ nodeName, attrs }) => /^(?:p|br)$/.test(nodeName) && attrs.length === 0,
      ),
    ),
    SETTINGS,
  )
})

test('markup as an attribute value stays one value', () => {
  fc.assert(
    fc.property(
      text,
      (x) =>
        void expect(shapeOf(parsed(view.tag('hr', { title: raw(x), class: [raw(x)] })))).toEqual([
          ['hr', ['title', 'class'], []],
        ]),
    ),
    SETTINGS,
  )
})

describe('text as a name', () => {
  const MANY = { ...SETTINGS, numRuns: 500 }

  test.each([
    ['an attribute', (x) => ({ [x]: 'v' })],
    ['a data attribute', (x) => ({ data: { [x]: 'v' } })],
    ['an aria attribute', (x) => ({ aria: { [x]: 'v' } })],
  ])('of %s gives one attribute at most', (_, named) => {
    fc.assert(
      fc.property(text, (x) => {
        const [element, ...others] = allElements(parsed(view.contentTag('p', 'text', named(x))))
        expect([element.nodeName, element.childNodes[0].value, others]).toEqual(['p', 'text', []])
        expect(element.attrs.map(({ value }) => value)).toEqual(x.trim() ? ['v'] : [])
      }),
      MANY,
    )
  })

  test.each([
    ['tag', (x) => view.tag(x)],
    ['contentTag', (x) => view.contentTag(x, 'text')],
    ['simpleFormat', (x) => view.simpleFormat('text', null, { wrapperTag: x })],
  ])('of a tag gives %s one element at most, with no attribute', (_, call) => {
    fc.assert(
      fc.property(text, fc.constantFrom('', 'x'), (x, start) => {
        const elements = allElements(parsed(call(start + x))).filter(({ tagName }) => tagName)
        expect(elements.length).toBeLessThanOrEqual(1)
        expect(elements.flatMap(({ attrs }) => attrs)).toEqual([])
      }),
      MANY,
    )
  })
})

describe('a URL that runs code', () => {
  const USES = {
    linkTo: (url) => view.linkTo('x', url),
    'linkTo with a block': (url) => view.linkTo(url, () => 'x'),
    "linkTo's href": (url) => view.linkTo('x', '/', { HREF: url }),
    linkToIf: (url) => view.linkToIf(true, 'x', url),
    buttonTo: (url) => view.buttonTo('x', url),
    "buttonTo's formaction": (url) => view.buttonTo('x', '/', { formaction: url }),
    formWith: (url) => view.formWith({ url }, () => ''),
    "formWith's action": (url) => view.formWith({ html: { action: url } }, () => ''),
  }
  const noise = fc.constantFrom('', '', '', '', '', '', '', '', '', '', '\t', '\n', '\r')
  const disguised = fc
    .tuple(
      fc.constantFrom('', ' ', '\x01', '\0', '\u00a0', '/', '&#106;'),
      fc.mixedCase(fc.constant('javascript:')),
      fc.array(noise, { minLength: 11, maxLength: 11 }),
    )
    .map(([start, scheme, gaps]) => `${start}${[...scheme].map((letter, index) => gaps[index] + letter).join('')}go()`)

  test.each(Object.entries(USES))('is refused by %s exactly where a browser would run it', (_, use) => {
    fc.assert(
      fc.property(disguised, (url) => {
        const runs = new URL(url, 'https://example.com').protocol === 'javascript:'
        expect(thrownCode(() => use(url)) === 'unsafe-url').toBe(runs)
      }),
      SETTINGS,
    )
    for (const url of [
      new URL('javascript:go()'),
      ['javascript:go()'],
      'vbscript:go',
      'data:text/html,x',
      'data:image/svg+xml,x',
    ]) {
      expect(thrownCode(() => use(url))).toBe('unsafe-url')
    }
    expect(`${use(raw('javascript:go()'))}`).toContain('="javascript:go()"')
    expect(`${use('data:text/csv,html')}`).toContain('="data:text/csv,html"')
  })
})
