// An argument that may be text or attributes takes code only from the app's source, and only `raw` exempts a URL.
import qs from 'qs'
import { beforeAll, describe, expect, test } from 'vitest'
import { html, raw, SafeHtml } from '../../src/runtime/safe-html.js'
import { build, MODES } from '../support/index.js'
import { thrownCode, viewWith } from './support.js'

const inForm = (call) => `formWith({ url: '/' }, (f) => f.${call})`
/** Each call with `$` where the attributes go. */
const CALLS = [
  'buttonTag($)',
  "optionsForSelect([['a', $]])",
  "optionsFromCollectionForSelect([['a', 1, $]], 'second', 'first')",
  "groupedOptionsForSelect([['G', ['a'], $]])",
  "groupedOptionsForSelect({ G: [['a', $]] })",
  "mailTo('a@example.com', $)",
  "phoneTo('1', $)",
  "smsTo('1', $)",
  ...["label('t', $)", 'submit($)', 'button($)', "select('t', [['a', 1, $]])"].map(inForm),
  inForm("collectionCheckBoxes('t', [['a', 1, $]], 'second', 'first')"),
]
const WRITTEN = {
  inVariable: "<% const attributes = { onClick: 'go()' } %><%= buttonTag(attributes) %>",
  shorthand: "<% const onclick = 'go' + '()' %><%= buttonTag({ onclick }) %>",
  inMap: "<%= optionsForSelect(['a'].map((name) => [name, { onclick: `${'go'}()` }])) %>",
  inBlock: "<%= formWith({ url: '/' }, (f) => { %><%= f.submit({ onclick: 'go()' }) %><% }) %>",
  throughInclude: "<%- include('button', { attributes: { onclick: 'go()' } }) %>",
  throughHelper: "<%= fancyButton({ onclick: 'go()' }) %>",
  inHelper: '<%= ownButton() %>',
  fromHelper: '<%= buttonTag(confirming()) %>',
  inController: '<%= controllerButton() %>',
  fromController: '<%= buttonTag(controllerAttributes()) %>',
  fromModule: '<%= buttonTag(shared.confirming) %>',
  builderInModule: "<%= formWith({ url: '/' }, (f) => shared.save(f, 'go()')) %>",
  overData: "<%= buttonTag({ ...data, onclick: 'go()' }) %>",
  directive: "<%= buttonTag({ '@click.prevent': 'go()', 'x-init': 'a', data: { hxOn: 'b' } }) %>",
  markedRaw: "<%= buttonTag(Object.fromEntries([['onclick', raw('go()')]])) %>",
  attributesOnly: "<%= buttonTag('Go', Object.fromEntries([['onclick', 'go()']])) %>",
}
const views = {
  ...WRITTEN,
  ...Object.fromEntries(
    CALLS.map((call, index) => [`literal${index}`, `<%= ${call.replace('$', "{ onclick: 'go()' }")} %>`]),
  ),
  ...Object.fromEntries(CALLS.map((call, index) => [`data${index}`, `<%= ${call.replace('$', 'data')} %>`])),
  button: '<%= buttonTag(attributes) %>',
  underData: "<%= buttonTag({ onclick: 'go()', ...data }) %>",
  dataThroughHelper: '<%= fancyButton(data) %>',
  stored: "<% contentFor('back', data) %><%= linkTo('Back', contentFor('back')) %>",
}
const project = {
  ...Object.fromEntries(Object.entries(views).map(([name, text]) => [`app/views/pages/${name}.ejs`, text])),
  'app/helpers/buttons_helper.ts': `
    export function fancyButton(given) { return this.buttonTag({ class: 'fancy', ...given }) }
    export function ownButton() { return this.buttonTag({ onclick: 'go()' } as const) }
    export const confirming = () => ({ onclick: 'go()' })
    export const presence = () => ({ online: 'yes', 'x-request-id': '1' })`,
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      static { this.helper('buttons'); this.helperMethod('controllerButton', 'controllerAttributes') }
      controllerAttributes() { return { onclick: 'go()' } }
      controllerButton() { return this.helpers.buttonTag({ onclick: 'go()' }) }
    }`,
  'lib/attributes.ts': `export const confirming = { onclick: 'go()' }`,
  'lib/shared.ts': `
    export * from './attributes'
    export const save = (form, onclick) => form.submit({ onclick })
    export const query = (db) => [db.select({ online: true }), { onError: 'throw' }]`,
  'entry.ts': `
    import { PagesController } from './app/controllers/pages_controller'
    import * as shared from './lib/shared'
    export { query } from './lib/shared'
    export const render = (name, data) => new PagesController().render(name, { data, shared })
    export const inEntry = () => String(new PagesController().helpers.buttonTag({ onclick: 'go()' }))
    export const presence = () => new PagesController().helpers.presence()`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true })).exports
  })

  test.each(CALLS.map((call, index) => [call, index]))(
    '%s takes a handler from a literal, and none from data',
    (_, index) => {
      expect(app.render(`literal${index}`)).toContain(' onclick="go()"')
      for (const data of [qs.parse('onclick=go()'), qs.parse('onfocus[]=X', { plainObjects: true })]) {
        expect(thrownCode(() => app.render(`data${index}`, data))).toBe('unsafe-attribute')
      }
      expect(app.render(`data${index}`, { title: 'Harmless' })).toContain(' title="Harmless"')
    },
  )

  test.each(Object.keys(WRITTEN))('code that the app wrote is kept: %s', (name) => {
    expect(app.render(name, { onclick: 'X' })).toMatch(/ (?:onclick|@click\.prevent)="go\(\)"/i)
  })

  test('a literal in a call works in any of the files', () => {
    expect(app.inEntry()).toContain(' onclick="go()"')
  })

  test.each(['underData', 'dataThroughHelper'])('a spread does not pass data off as a literal: %s', (name) => {
    expect(thrownCode(() => app.render(name, { onclick: 'X' }))).toBe('unsafe-attribute')
  })

  test("the app's other objects are left as they are", () => {
    expect(Reflect.ownKeys(app.presence())).toEqual(['online', 'x-request-id'])
    expect(app.query({ select: (columns) => columns }).flatMap(Reflect.ownKeys)).toEqual(['online', 'onError'])
  })

  test('a URL that went through contentFor is still checked', () => {
    expect(thrownCode(() => app.render('stored', 'javascript:X'))).toBe('unsafe-url')
    expect(app.render('stored', '/a?b&c')).toBe('<a href="/a?b&amp;c">Back</a>')
  })
})

const view = viewWith()

test.each([
  ...[
    'ONCLICK',
    'srcdoc',
    'formaction',
    '@click',
    ':href',
    'x-init',
    'v-on:click',
    'hx-on:click',
    'data-hx-get',
    'ng-click',
    '_',
    '!',
  ].map((name) => [{ [name]: 'X' }, 'unsafe-attribute']),
  [{ data: { hxOn: 'X' } }, 'unsafe-attribute'],
  [{ href: 'javascript:X' }, 'unsafe-url'],
  [{ type: 'image', src: ['javascript:X'] }, 'unsafe-url'],
])('%j as data is the error %s', (data, code) => {
  expect(thrownCode(() => view.buttonTag(data))).toBe(code)
})

test("a tag's name is never made of parsed data", () => {
  expect([thrownCode(() => view.tag(['script'])), thrownCode(() => view.contentTag(['script'], 'X'))]).toEqual([
    'bad-option',
    'bad-option',
  ])
})

describe.each(
  Object.entries({
    linkTo: (url) => view.linkTo('x', url),
    buttonTo: (url) => view.buttonTo('x', url),
    formWith: (url) => view.formWith({ url }, () => ''),
    buttonTag: (url) => view.buttonTag('x', { formaction: url }),
    submitTag: (url) => view.submitTag('x', { formAction: url }),
    textFieldTag: (url) => view.textFieldTag('x', '', { type: 'submit', formaction: url }),
    "a builder's submit": (url) => view.formWith({}, (form) => form.submit('x', { formaction: url })),
  }),
)('a URL in %s', (_, use) => {
  test('is refused, whatever markup it has become', () => {
    const url = 'javascript:X'
    const disguises = [
      url,
      html`${url}`,
      view.truncate(url),
      view.safeJoin([url]),
      view.safeJoin([raw('&#106;ava&Tab;'), 'script:X']),
      new SafeHtml('&#x20;javascript&colon;X'),
    ]
    expect(disguises.map((each) => thrownCode(() => use(each)))).toEqual(disguises.map(() => 'unsafe-url'))
  })

  test('is written where it is raw or harmless', () => {
    expect(`${use(raw('javascript:X'))}`).toContain('="javascript:X"')
    expect(`${use(html`/a?b=${'&#106;'}`)}`).toContain('="/a?b=&amp;#106;"')
  })
})
