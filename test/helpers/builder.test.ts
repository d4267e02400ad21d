// The builder's lists, classes and locals, through real views. Its single fields are in rails.test.ts.
import qs from 'qs'
import { beforeAll, describe, expect, test } from 'vitest'
import { isChecked } from '../../src/runtime/index.js'
import { build, MODES } from '../support/index.js'

const form = (body, options = '') =>
  `<%= formWith({ model, scope: 'order', url: '/', ${options} }, (f) => { %>${body}<% }) %>`
const QTY = "(g) => { %><%= g.textField('qty') %><% }"
const views = {
  rows: form(`<%= f.fieldsFor('lines', ${QTY}) %>`),
  awaitedRows: form(
    "<%= await f.fieldsFor('lines', async (g) => { await pause(g.index) %><%= g.textField('qty') %><% }) %>",
  )
    .replace('formWith', 'await formWith')
    .replace('(f)', 'async (f)'),
  givenRows: form(`<%= f.fieldsFor('lines', given, ${QTY}) %>`),
  eachRow: form(
    `<% for (const line of [model.lines[1], { qty: null }, { qty: null }]) { %><%= f.fieldsFor('lines', line, ${QTY}) %><% } %>`,
  ),
  record: form(`<%= f.fieldsFor('car', given, ${QTY}) %>`),
  ids: form(`<%= f.fieldsFor('lines', null, { includeId: true }, ${QTY}) %>`),
  template: form(`<%= f.fieldsFor('lines', { qty: 1 }, { childIndex: 'NEW' }, ${QTY}) %>`),
  rowErrors: form("<%= f.fieldsFor('lines', { errors: given }, (g) => `${g.index}:${g.errors('qty')};`) %>"),
  tags: form(
    "<%= f.collectionCheckBoxes('tagIds', given, 'id', 'name', (tag) => { %><%= tag.label({ class: 'l' }, () => { %><%= tag.checkBox() %> <%= tag.object.name %><% }) %><% }) %>",
  ),
  selectBlock: form("<%= f.select('size', null, { includeBlank: 'Any' }, () => { %><option>S</option><% }) %>"),
  labelBlock: form(
    "<%= f.label('firstName', (label) => { %><b><%= label.translation %></b><% }) %><%= f.button((text) => { %><i><%= text %></i><% }) %>",
  ),
  checkBox: form("<%= f.checkBox('live') %>"),
  own: form("<%= f.textField('qty') %><%= f.fieldsFor('lines', (g) => g.hint('qty')) %>"),
  chosen: form("<%= f.textField('qty') %>", 'builder: given'),
  token: "<%= formWith({ url: '/' }, () => '') %><%= buttonTo('Go', '/') %><%= csrfMetaTags() %>",
  tokenInInclude: "<%- include('token', { csrfToken: 'inner' }) %>",
  tokenInPartial: "<%= render('token') %>",
  news: "<%= formWith({ model, format: given }, () => '') %>",
}
const project = {
  ...Object.fromEntries(Object.entries(views).map(([name, text]) => [`app/views/orders/${name}.ejs`, text])),
  'app/labelled_builder.ts': `
    import { FormBuilder, html } from 'unplugin-view-helpers/runtime'
    export class LabelledBuilder extends FormBuilder {
      textField(field, attributes) { return html\`\${this.label(field)}\${super.textField(field, attributes)}\` }
      hint(field) { return this.view.contentTag('small', this.fieldName(field)) }
    }`,
  'app/controllers/orders_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    import { LabelledBuilder } from '../labelled_builder'
    export class OrdersController extends Controller {
      static routes = defineRoutes({ newsIndex: '/news', news: '/news/:id', sheep: '/sheep' })
    }
    export class LabelledController extends OrdersController { static defaultFormBuilder = LabelledBuilder }
    export class ChildController extends LabelledController {}`,
  'entry.ts': `
    export * from './app/controllers/orders_controller'
    export * from './app/labelled_builder'
    export { FormBuilder } from 'unplugin-view-helpers/runtime'`,
}

const inputsOf = (markup) =>
  [...markup.matchAll(/<input[^>]*>/g)].map(([tag]) => ({
    name: / name="(.*?)"/.exec(tag)?.[1],
    value: / value="(.*?)"/.exec(tag)?.[1] ?? '',
    isSent: !tag.includes('type="checkbox"') || tag.includes('checked'),
  }))
const posted = (markup) =>
  inputsOf(markup)
    .filter(({ name, isSent }) => name && isSent)
    .map(({ name, value }) => `${name}=${value}`)
const fieldsOf = (markup) => markup.replace(/^<form[^>]*>|<\/form>$/g, '')
const lines = [{ id: 5, qty: 2 }, { qty: 3 }]

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true })).exports
  })
  const render = (name, model = {}, given?, Controller = app.OrdersController) =>
    new Controller().render(`orders/${name}`, { model, given })

  test.each([
    ['rows', lines, undefined, ['[lines][0][qty]=2', '[lines][1][qty]=3']],
    ['rows', new Set(lines), undefined, ['[lines][0][qty]=2', '[lines][1][qty]=3']],
    ['rows', [], undefined, []],
    ['rows', undefined, undefined, ['[lines][qty]=']],
    ['givenRows', undefined, lines, ['[lines][0][qty]=2', '[lines][1][qty]=3']],
    ['givenRows', lines, [lines[1]], ['[lines][1][qty]=3']],
    ['givenRows', lines, { model: lines }, ['[lines][0][qty]=2', '[lines][1][qty]=3']],
    ['eachRow', lines, undefined, ['[lines][1][qty]=3', '[lines][2][qty]=', '[lines][3][qty]=']],
    ['record', undefined, { model: 'T', qty: 4 }, ['[car][qty]=4']],
    ['ids', lines, undefined, ['[lines][0][qty]=2', '[lines][0][id]=5', '[lines][1][qty]=3']],
    ['template', lines, undefined, ['[lines][NEW][qty]=1']],
  ])('fieldsFor in %s, for %j and %j', (name, value, given, expected) => {
    expect(posted(render(name, { lines: value }, given))).toEqual(expected.map((field) => `order${field}`))
  })

  test('rows that await stay in order', async () => {
    const pause = (index) => new Promise((done) => setTimeout(done, index === 0 ? 5 : 0))
    expect(await new app.OrdersController().renderAsync('awaitedRows', { model: { lines }, pause })).toBe(
      render('rows', { lines }),
    )
  })

  test('each row has its own errors', () => {
    expect(fieldsOf(render('rowErrors', { lines }, [undefined, { qty: 'is odd' }]))).toBe('0:;1:is odd;')
  })

  test('the blocks of a collection, a select, a label and a button write in their places', () => {
    expect(fieldsOf(render('tags', { tagIds: [1] }, [{ id: 1, name: '<Jazz>' }]))).toBe(
      '<input type="hidden" name="order[tagIds][]" value="" autocomplete="off" /><label class="l" for="order_tagIds_1">' +
        '<input type="checkbox" value="1" checked="checked" name="order[tagIds][]" id="order_tagIds_1" /> &lt;Jazz&gt;</label>',
    )
    expect(fieldsOf(render('selectBlock'))).toBe(
      '<select name="order[size]" id="order_size"><option value="">Any</option>\n<option>S</option></select>',
    )
    expect(fieldsOf(render('labelBlock'))).toBe(
      '<label for="order_firstName"><b>First name</b></label><button name="button" type="submit"><i>Create Order</i></button>',
    )
  })

  test.each([true, false])('isChecked reads back a checkbox that is %s, and the form shows what was posted', (live) => {
    const markup = render('checkBox', { live })
    const { order } = qs.parse(posted(markup).join('&'))
    expect(isChecked(order.live)).toBe(live)
    expect(render('checkBox', order)).toBe(markup)
  })

  test("a controller's default builder is inherited, and is the builder of nested fields too", () => {
    expect(fieldsOf(render('own', { lines: [{}] }, undefined, app.ChildController))).toBe(
      '<label for="order_qty">Qty</label><input type="text" name="order[qty]" id="order_qty" /><small>order[lines][0][qty]</small>',
    )
  })

  test("a form's own builder beats the default", () => {
    expect(render('chosen', {}, app.LabelledBuilder)).toContain('<label')
    expect(render('chosen', {}, app.FormBuilder, app.LabelledController)).not.toContain('<label')
    expect(() => render('chosen', {}, class {})).toThrow('[bad-option]')
  })

  test.each([
    ['token', { csrfToken: 't' }, 'authenticity_token=t'],
    ['token', { csrfToken: () => 't', csrfParam: '_csrf' }, '_csrf=t'],
    ['tokenInInclude', { csrfParam: '_csrf' }, '_csrf=inner'],
    ['tokenInPartial', { csrfToken: 't' }, 'authenticity_token=t'],
  ])('the CSRF token may be a local: %s with %j', (name, locals, field) => {
    const markup = new app.OrdersController().render(name, locals)
    expect(posted(markup)).toEqual([field, field])
    expect(markup).toContain(`<meta name="csrf-token" content="${field.split('=')[1]}" />`)
  })

  test.each([
    [{ modelName: 'News' }, undefined, '/news'],
    [{ modelName: 'News', id: 7 }, undefined, '/news/7'],
    [{ modelName: 'News', id: 7 }, 'json', '/news/7.json'],
    [{ modelName: 'Sheep' }, undefined, '/sheep'],
  ])('a form for %j in the format %s is sent to %s', (model, format, action) => {
    expect(render('news', model, format)).toContain(`action="${action}"`)
  })
})

test.each([
  [['0', '1'], undefined, true],
  ['on', undefined, true],
  [true, undefined, true],
  ['0', undefined, false],
  ['false', undefined, false],
  ['', undefined, false],
  [undefined, undefined, false],
  [null, undefined, false],
  [{ toString: 1 }, undefined, false],
  [['no', 'yes'], 'yes', true],
  ['no', 'yes', false],
])('isChecked(%j, %j) is %s', (value, checkedValue, expected) => {
  expect(isChecked(value, checkedValue)).toBe(expected)
})
