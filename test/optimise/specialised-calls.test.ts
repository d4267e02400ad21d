import fc from 'fast-check'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { HELPER_TRAITS } from '../../src/helpers/traits.js'
import { build, createCompiler, MODES } from '../support/index.js'
import { type App, inViews, joined } from '../views/support.js'

const SEED = Number(process.env.SEED ?? 20_261_221)
const RUNS = Number(process.env.RUNS ?? 30)
const SHAPES_PER_HELPER = 24
const of = fc.constantFrom

// Each `next()` in a view takes the next value of a list, so a value that is read twice or out of turn shows.
const hole = fc.oneof(
  { weight: 10, arbitrary: of('next()') },
  of('(next(), next())', 'next() ? "on" : null', 'next() && "a <b>"', 'next() ? 1 : "two"'),
  of('linkTo(next(), "/inner")', 'classNames("a", { b: next() })', 'eventPath(next())', 'tag("br")'),
)
const text = of('"plain"', '"a <b> & \\"c\\""', '"`${x}` \\\\ \\r\\u2028"', '""', '" "', '"tab wide"', '7', 'null')
const value = fc.oneof({ weight: 3, arbitrary: hole }, text, of('true', 'false', 'undefined'))
const url = fc.oneof({ weight: 5, arbitrary: hole }, of('"/a?b=1&c=2"', '"https://example.com"', '"javascript:x"'))
const block = of('() => next()', '() => { %><b><%= next() %></b><% }')

const listOf = (item: fc.Arbitrary<string>) => fc.array(item, { maxLength: 3 }).map((items) => items.join(', '))
const objectOf = (entry: fc.Arbitrary<string>) => joined('{ ', listOf(entry), ' }')
const conditions = objectOf(joined(of('tab', 'on', '"a b"', '"<"', '1'), ': ', value))
const classes = fc.oneof(value, value, conditions, joined('[', listOf(fc.oneof(value, conditions)), ']'))
const KEYS = `alt colspan content datetime dir for height id lang name placeholder role rowspan style tabindex target
  title value width href src disabled hidden checked method remote rel type size subject onclick "data-id" "aria-label"`
const attributes = objectOf(
  fc.oneof(
    { weight: 5, arbitrary: joined(of(...KEYS.split(/\s+/)), ': ', value) },
    { weight: 2, arbitrary: joined('class: ', classes) },
    joined(of('data', 'aria'), ': ', objectOf(joined(of('userId', 'label', 'disableWith', 'hxGet'), ': ', value))),
    of('title', 'id', 'type: "date"', 'type: "color"', 'target: "_blank"'),
  ),
)
const tagName = of('"p"', '"textarea"', '"script"', '"a"', '"input"', 'next() ? "th" : "td"')
const last = fc.oneof({ weight: 4, arbitrary: joined(', ', attributes) }, of(''))
const imageAttributes = joined(', ', objectOf(joined(of('alt', 'class', 'size', 'width', 'loading'), ': ', value)))
const numberOptions = fc.oneof(
  of('', ', { precision: 1 }', ', { unit: "€", format: "%n %u" }'),
  joined(', { ', of('unit', 'delimiter', 'separator', 'negativeFormat', 'precision', 'locale'), ': ', text, ' }'),
)

const ARGUMENTS: Record<string, fc.Arbitrary<string>> = {
  linkTo: fc.oneof(joined(value, ', ', url, last), joined(url, last, ', ', block)),
  linkToIf: joined(value, ', ', value, ', ', url, last),
  linkToUnless: joined(value, ', ', value, ', ', url, last),
  buttonTo: joined(
    value,
    ', ',
    url,
    fc.oneof(last, of(', { method: "get" }', ', { method: "delete", params: { a: 1 } }')),
  ),
  imageTag: joined(fc.oneof(hole, of('"logo.svg"')), fc.oneof(imageAttributes, imageAttributes, last)),
  truncate: joined(
    hole,
    of(
      '',
      ', { length: 3 }',
      ', { separator: " " }',
      ', { length: 5, separator: "t" }',
      ', { length: "3" }',
      ', { length: -1 }',
      ', { omission: "<" }',
    ),
  ),
  domId: joined(of('next()', '({ id: next(), modelName: next() })'), of('', ', "edit"', ', "<"')),
  numberToCurrency: joined(hole, numberOptions),
  numberToPercentage: joined(hole, numberOptions),
  numberWithDelimiter: joined(hole, numberOptions),
  numberWithPrecision: joined(hole, numberOptions),
  mailTo: joined('"a&b@example.com", ', value, last),
  contentTag: fc.oneof(joined(tagName, ', ', value, last), joined(tagName, last, ', ', block)),
  tag: joined(tagName, ', ', attributes, of('', ', true')),
  classNames: listOf(classes),
  pluralize: joined(value, of(', "item"', ', "person"', ', "<b>"', ', "Haus", "Häuser"')),
  textFieldTag: joined('"a[b]", ', value, fc.oneof(last, of(', { type: "date" }', ', { type: "time" }'))),
  hiddenFieldTag: joined('"a[b]", ', value, last),
  checkBoxTag: joined('"a[b]", ', value, ', ', value, last),
  labelTag: joined('"firstName", ', text, last),
  submitTag: joined(text, last),
  buttonTag: joined(text, last),
}

const field = of('"title"', '"firstName"', '"a<b>"')
const fieldKeys = of(
  ...'required placeholder id name type size min maxlength multiple checked index namespace for'.split(' '),
)
const fieldAttributes = fc.oneof(
  last,
  joined(', ', objectOf(joined(fieldKeys, ': ', value))),
  of(', { type: "date" }', ''),
)
const selectOptions = objectOf(joined(of('prompt', 'prompt', 'includeBlank', 'includeHidden', 'selected'), ': ', value))
const choices = of('next()', '["text", ["One", 1], "", next()]', '({ Group: ["on", 2] })')
const INPUTS =
  'textField emailField searchField telephoneField phoneField urlField numberField rangeField passwordField'
const METHODS: Record<string, fc.Arbitrary<string>> = {
  ...Object.fromEntries([...INPUTS.split(' '), 'textArea'].map((name) => [name, joined(field, fieldAttributes)])),
  checkBox: fc.oneof(joined(field, fieldAttributes), joined(field, ', {}, ', value, ', ', text)),
  select: joined(field, ', ', choices, fc.oneof(of(''), joined(', ', selectOptions, fieldAttributes))),
  label: fc.oneof(joined(field, fieldAttributes), joined(field, ', ', value, fieldAttributes)),
  submit: joined(value, last),
}

const USES = [
  (call: string) => `<%= ${call} %>`,
  (call: string) => `<p>\`$<%= ${call} %>{x}<%= ${call} %></p>`,
  (call: string) => `<% try { %>a<%= ${call} %>b<% } catch (error) { %><%= error.message %><% } %>`,
  (call: string) => `<% const result = ${call} %><%= typeof result %> <%- result %>`,
  (call: string) => `<% if (next()) { %>a<%= ${call} %>b<% } else { %>c<% } %>d<%- ${call} %>`,
  (call: string) => `a<%= capture(() => { %>b<%= ${call} %>c<% }) %>d`,
]
const views = Object.entries(ARGUMENTS).flatMap(([name, args], offset) =>
  fc
    .sample(args, { seed: SEED + offset, numRuns: SHAPES_PER_HELPER })
    .map((each, index) => ({ name, source: USES[index % USES.length](`${name}(${each})`) })),
)
const NAMES = Object.keys(ARGUMENTS)
for (const [offset, [name, args]] of Object.entries(METHODS).entries()) {
  for (const [index, each] of fc.sample(args, { seed: SEED - offset, numRuns: SHAPES_PER_HELPER / 2 }).entries()) {
    const body = USES[index % USES.length](`f.${name}(${each})`)
    views.push({ name, source: `<%= formWith(formOptions, (f) => { %>${body}<% }) %>` })
  }
}

/** Each prints "<a", by a method that only has the name of a builder's. */
const LOOKALIKES = [
  "<%= locals.label('a') %>",
  "<%= controller.label('a') %>",
  "<%= menu['label']('a') %>",
  "<%= menu /* b */\n  .label(/* c */ 'a', // d\n) %>",
  "<% const first = 1\nmenu.label('b')\nconst all = { text: menu.label('a') } %><%= all.text %>",
  ...['package', 'fixed', 'helper', 'value', 'name'].map(
    (name) => `<% var ${name} = menu %><%= ${name}.textField('a') %>`,
  ),
]

const FILES = {
  'app/helpers/rival_helper.js': NAMES.map((name) => `export const ${name} = (...args) => '<' + args.length`).join(
    '\n',
  ),
  'app/controllers/all.js': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller { static routes = defineRoutes({ event: '/events/:id' }) }
    export class PagesController extends ApplicationController { label(text) { return '<' + text } }
    export class RivalController extends ApplicationController {}`,
  ...inViews(Object.fromEntries(views.map(({ source }, index) => [`pages/${index}.ejs`, source]))),
  ...inViews(Object.fromEntries(LOOKALIKES.map((source, index) => [`pages/like${index}.ejs`, source]))),
  ...inViews({
    'pages/link.ejs': "<%= linkTo(title, url, { class: 'title' }) %>",
    'pages/fields.ejs': "<%= form.label('title') %><%= form.textField('title') %>",
    'pages/own.ejs': "<% const linkTo = (text) => '<' + text %><%= linkTo('a', '/') %>",
  }),
  'entry.ts': `export * from './app/controllers/all.js'
    export { FormBuilder, html, raw } from 'unplugin-view-helpers/runtime'`,
}

/** Each is made from the bundle's own `SafeHtml`. */
const ORDINARY = [
  ...['text', '/path', 'on', '<"&\'>', 'https://example.com/?a&b', 1, 2, true, false].map((each) => () => each),
]
const HOSTILE: ((app: App) => unknown)[] = [
  ...[
    '',
    ' ',
    'tab',
    'a b',
    '1',
    'get',
    'a long text <b>',
    '\n',
    '$&',
    '\ud800',
    'until-found',
    '_blank',
    '2031-01-02T03:04:05.006Z',
    '//x',
    0,
    -0,
    1.5,
    -1,
    1e21,
    Number.NaN,
    1n,
  ],
  ...['javascript:x', ' \tJava\nScript:x', 'data:text/html,x', null, undefined, Symbol.iterator, new Date(0)],
  ...[[], ['a', '<'], {}, { onclick: 'x' }, Object.create(null), { toString: () => '<' }, () => '<'],
].map((each) => () => each)
HOSTILE.push(
  ({ raw }) => raw('<i title="x">'),
  ({ raw }) => raw('javascript:x'),
  ({ html }) => html`javascript:x`,
  ({ raw }) => [raw('<br>'), '<'],
  () => Promise.resolve(),
)
const makers = fc.array(fc.oneof({ weight: 2, arbitrary: of(...ORDINARY) }, of(...HOSTILE)), {
  minLength: 8,
  maxLength: 8,
})

const apps: Record<string, App> = {}
beforeAll(async () => {
  for (const mode of MODES) apps[mode] = (await build(FILES, { mode })).exports
})

function outcomeIn(app: App, controller: string, index: number, made: typeof HOSTILE, more?: object, form?: object) {
  const values = made.map((make) => make(app))
  const model = { title: values.at(-3), firstName: values.at(-3), 'a<b>': values.at(-3) }
  const formOptions = { url: '/', scope: 'post', model, ...form }
  let taken = 0
  const locals = {
    next: () => values[taken++ % values.length],
    title: values.at(-1),
    id: values.at(-2),
    formOptions,
    ...more,
  }
  try {
    return { html: new app[controller]().render(`pages/${index}`, locals), taken }
  } catch (error) {
    return { code: error.code, message: error.message, taken }
  }
}

test('most calls of every specialised helper here are specialised', async () => {
  const specialisedIn = (table) => [...table].flatMap(([name, { signatures }]) => (signatures ? name : [])).sort()
  expect(NAMES.toSorted()).toEqual(specialisedIn(HELPER_TRAITS))
  expect(Object.keys(METHODS).sort()).toEqual(specialisedIn(HELPER_TRAITS.get('formWith').builder))
  const { compiler, project } = createCompiler(FILES)
  const counts = Object.fromEntries(views.map(({ name }) => [name, 0]))
  for (const [index, { name }] of views.entries()) {
    const { code } = await compiler.view(project.path(`app/views/pages/${index}.ejs`))
    if (code.includes(`helper === _${name}Helper`) || code.includes(`_builderMethods.${name}`)) counts[name]++
  }
  expect(NAMES.filter((name) => counts[name] < SHAPES_PER_HELPER / 4)).toEqual([])
  expect(Object.keys(METHODS).filter((name) => counts[name] < SHAPES_PER_HELPER / 8)).toEqual([])
  expect((await compiler.view(project.path('app/views/pages/link.ejs'))).code).toContain(
    String.raw`"<a class=\"title\" href=\""`,
  )
})

// Runtime mode specialises nothing, so it gives the general helper's answer.
test.each(NAMES)("%s gives the general helper's bytes, errors and order of evaluation", (helper) => {
  for (const [index, { name, source }] of views.entries()) {
    if (name !== helper) continue
    const agrees = (controller: string, made: typeof HOSTILE, more?: object) =>
      expect(outcomeIn(apps.compiled, controller, index, made, more), source).toEqual(
        outcomeIn(apps.runtime, controller, index, made, more),
      )
    fc.assert(
      fc.property(makers, (made) => void agrees('PagesController', made)),
      { seed: SEED + index, numRuns: RUNS },
    )
    agrees('PagesController', ORDINARY, { csrfToken: '<token>', csrfParam: '_csrf' })
    agrees('RivalController', ORDINARY)
    agrees('PagesController', ORDINARY, { [name]: (...args) => `<local ${args.length}` })
  }
})

const forms = of(
  ...[{}, {}, {}, { scope: undefined }, { scope: '<a>[b]' }, { namespace: 'n' }, { index: 2 }, { model: undefined }],
  ...[{ errors: { title: 'is odd', firstName: [] } }, { values: { title: 'typed' } }],
)

test.each(Object.keys(METHODS))("the builder's %s gives the general method's bytes, errors and order", (method) => {
  for (const [index, { name, source }] of views.entries()) {
    if (name !== method) continue
    const outcomes = (made: typeof HOSTILE, form: object) =>
      MODES.map((mode) => outcomeIn(apps[mode], 'PagesController', index, made, undefined, form))
    fc.assert(
      fc.property(makers, forms, (made, form) => {
        const [compiled, general] = outcomes(made, form)
        expect(compiled, source).toEqual(general)
      }),
      { seed: SEED + index, numRuns: RUNS },
    )
  }
})

describe.each(MODES)('in %s mode', (mode) => {
  const locals = { title: 'Q&A', url: '/a' }

  test('a literal call follows whatever has its name', () => {
    const { PagesController, RivalController } = apps[mode]
    expect(new PagesController().render('link', locals)).toBe('<a class="title" href="/a">Q&amp;A</a>')
    expect(new RivalController().render('pages/link', locals)).toBe('&lt;3')
    expect(new PagesController().render('link', { ...locals, linkTo: (...args) => args[2].class })).toBe('title')
    expect(new PagesController().render('own')).toBe('&lt;a')
  })

  test("a field follows its builder's class, a stub, and any other object with the method", () => {
    const { PagesController, FormBuilder } = apps[mode]
    const render = (form) => new PagesController().render('fields', { form })
    const builderOf = (Builder) => new Builder({ scope: 'a', model: { title: '<' } }, {})
    class Own extends FormBuilder {
      textField = (field) => `<${field}`
    }
    for (let turn = 0; turn < 5; turn++) {
      expect(render(builderOf(FormBuilder))).toBe(
        '<label for="a_title">Title</label><input type="text" value="&lt;" name="a[title]" id="a_title" />',
      )
    }
    expect(render(Object.assign(builderOf(Own), { label: () => 'L' }))).toBe('L&lt;title')
    expect(render({ label: () => 'L', textField: () => 'T' })).toBe('LT')
    const stub = vi.spyOn(FormBuilder.prototype, 'textField').mockReturnValue('stub')
    expect(render(builderOf(FormBuilder))).toBe('<label for="a_title">Title</label>stub')
    stub.mockRestore()
  })

  test.each(LOOKALIKES)("%s calls the object's own method", (source) => {
    const menu = {
      start: '<',
      label(text) {
        return this.start + text
      },
      textField: (text) => `<${text}`,
    }
    expect(new apps[mode].PagesController().render(`like${LOOKALIKES.indexOf(source)}`, { menu, ...menu })).toBe(
      '&lt;a',
    )
  })

  test('a stub on one view is called', () => {
    const controller = new apps[mode].PagesController()
    controller.helpers.linkTo = function (text) {
      return `${text} ${this === controller.helpers}`
    }
    expect(controller.render('link', locals)).toBe('Q&amp;A true')
  })
})
