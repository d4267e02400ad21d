// Nested routes, validation, forms shown again and collections, through real views.
import * as v from 'valibot'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { build, MODES } from '../support/index.js'
import { thrownCode } from './support.js'

const form = (body) => `<%= formWith({ url: '/', method: 'get', scope: 't', ...options }, (f) => { %>${body}<% }) %>`
const call = (code) => form(`<%= ${code} %>`)
const GROUPED = "given, 'countries', 'name', 'id', 'name'"
const views = {
  route: "<%= formWith(options, () => '') %>",
  errors: form(`<%= f.errors('title') %>|<%= f.errors('tags') %>|<%= f.errors('base') %>|<%= f.textField('title') -%>
<%= f.fieldsFor('venue', (g) => { %>|<%= g.errors('city') %><% }) -%>
<%= f.fieldsFor('lines', (g) => { %>|<%= g.errors('qty') %><%= g.textField('qty') %><% }) %>`),
  shown:
    form(`<%= f.textField('title') %><%= f.textArea('body') %><%= f.checkBox('live') %><%= f.select('size', ['S', 'M']) -%>
<%= f.radioButton('size', 'M') %><%= f.collectionRadioButtons('size', ['M'], String, String) %><%= f.datetimeField('at', { timeZone: 'Asia/Tokyo' }) -%>
<%= f.fieldsFor('lines', (g) => g.numberField('qty')) %>`),
  byId: call("f.fieldsFor('lines[]', (g) => g.textField('qty'))"),
  times: `${form(
    "<%= f.datetimeField('at', { min: given }) %><%= f.textField('at', { type: 'time' }) %><%= f.dateField('at', { timeZone: 'UTC' }) %>",
  )}<%= dateFieldTag('at', given) %><%= textFieldTag('at', '2024-03-05T23:30Z', { type: 'datetime-local' }) %>`,
  lateFile: "<% let late %><%= formWith({ url: '/', ...options }, (f) => void (late = f)) %><%= late.fileField('a') %>",
  text: call("f.textField('title')"),
  radios: call("f.collectionRadioButtons('v', given, 'idd', 'name')"),
  boxes: call("f.collectionCheckBoxes('v', given, 'id', 'nam')"),
  select: call("f.collectionSelect('v', given, 'idd', 'name')"),
  optionTags: "<%= optionsFromCollectionForSelect(given, 'id', 'nam') %>",
  groups: call("f.groupedCollectionSelect('v', given, 'items', 'name', 'id', 'name')"),
  optional: call("f.collectionSelect('v', given, 'id', 'name')"),
  outsideSelect: call("f.select('v', [], {}, { multiple: true, form: 'other' })"),
  outsideBoxes: call("f.collectionCheckBoxes('v', [], 'id', 'name', {}, { form: 'other' })"),
  outsideRadios: call("f.collectionRadioButtons('v', [], 'id', 'name', {}, { form: 'other' })"),
  labelBlock: '<%= labelTag(() => { %><b>A</b><% }) %>',
  labelAttributes: "<%= labelTag({ class: 'c' }, () => 'A') %><%= labelTag('q', { class: 'c' }) %>",
  fieldSet: "<%= fieldSetTag('A & B', { class: 'c' }, () => { %><p></p><% }) %>",
  bareFieldSets: "<%= fieldSetTag(() => '<') %><%= fieldSetTag(' ', () => 'a') %><%= fieldSetTag('a') %>",
  grouped: call(`f.groupedCollectionSelect('countryId', ${GROUPED}, { includeBlank: true }, { class: 'c' })`),
  groupedAlone: `<%= groupedCollectionSelect('t', 'countryId', ${GROUPED}, { includeBlank: true, object: options.model }, { class: 'c' }) %>`,
  spellings: form("<%= f.checkbox('live', {}, 'y') %><%= f.textarea('body', { rows: 2 }) %>"),
  oldSpellings: form("<%= f.checkBox('live', {}, 'y') %><%= f.textArea('body', { rows: 2 }) %>"),
}
const project = {
  ...Object.fromEntries(Object.entries(views).map(([name, text]) => [`app/views/pages/${name}.ejs`, text])),
  'app/controllers/pages_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      static routes = defineRoutes({
        ticketComments: '/tickets/:ticketId/comments',
        ticketComment: '/tickets/:ticketId/comments/:id',
        adminTicket: '/admin/tickets/:id',
        ticketNewsIndex: '/tickets/:ticketId/news',
        tickets: '/tickets',
      })
    }
    export class ZonedController extends PagesController {
      static { this.localizeWith('preferences') }
      timeZone = 'Asia/Tokyo'
      preferences() { return { timeZone: this.timeZone } }
    }
    export class ThemedController extends PagesController { static defaultFormBuilder = 'bootstrap' }`,
  'entry.ts': `export * from './app/controllers/pages_controller'
    export { parseDatetime } from 'unplugin-view-helpers/runtime'`,
}

const ticket = { modelName: 'Ticket', id: 3 }
const typed = { title: '', tags: ['a', ''], venue: { city: '' }, lines: [{ qty: 'a' }, { qty: '' }] }
const MESSAGES =
  'T|G||<input type="text" value="" name="t[title]" id="t_title" aria-invalid="true" />|C' +
  '|<input type="text" value="a" name="t[lines][0][qty]" id="t_lines_0_qty" />' +
  '|Q<input type="text" value="" name="t[lines][1][qty]" id="t_lines_1_qty" aria-invalid="true" />'

function resultOf({ object, array }, filled) {
  const shape = { title: filled('T'), tags: array(filled('G')), venue: object({ city: filled('C') }) }
  return object({ ...shape, lines: array(object({ qty: filled('Q') })) })['~standard'].validate(typed)
}
const zodResult = resultOf(z, (message) => z.string().min(1, message))

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode })).exports
  })
  const page = (name, options = {}, given?, Controller = app.PagesController) =>
    new Controller().render(`pages/${name}`, { options, given })
  const render = (...args) => page(...args).replace(/^<form[^>]*>|<\/form>$/g, '')

  test.each([
    [[ticket, { modelName: 'Comment' }], '/tickets/3/comments'],
    [[ticket, { modelName: 'Comment', id: 9 }], '/tickets/3/comments/9'],
    [['admin', ticket], '/admin/tickets/3'],
    [[ticket, { modelName: 'News' }], '/tickets/3/news'],
    [[null, { modelName: 'Ticket' }], '/tickets'],
  ])('a form for %j is sent to %s', (model, action) => {
    const markup = page('route', { model })
    expect(markup).toContain(`action="${action}"`)
    expect(markup.includes('patch')).toBe('id' in model.at(-1))
  })

  test("a list's last record names and fills the fields", () => {
    const model = [ticket, { modelName: 'Comment', title: 'Hi' }]
    expect(render('text', { model, scope: undefined })).toBe(
      '<input type="text" value="Hi" name="comment[title]" id="comment_title" />',
    )
  })

  test.each([
    [[], 'bad-option'],
    [[ticket, undefined], 'bad-option'],
    [[{ id: 3 }, { modelName: 'Comment' }], 'form-without-url'],
    [[ticket, { modelName: 'Vote' }], 'form-without-url'],
  ])('the model %j is the error %s', (model, code) => {
    expect(thrownCode(() => page('route', { model }))).toBe(code)
  })

  test.each([
    ["Zod's issues", zodResult.issues],
    ["Valibot's issues", resultOf(v, (message) => v.pipe(v.string(), v.minLength(1, message))).issues],
    ["a schema's result", zodResult],
    ['paths with dots', { title: ['T'], 'tags.1': ['G'], 'venue.city': ['C'], 'lines.1.qty': ['Q'] }],
    ['nested objects', { title: 'T', tags: 'G', venue: { city: 'C' }, lines: [undefined, { qty: ['Q'] }] }],
  ])('errors as %s reach their fields', (_, errors) => {
    expect(render('errors', { model: typed, errors })).toBe(MESSAGES)
  })

  test("a nested record's messages are not its parent field's", () => {
    expect(render('errors', { errors: { title: { first: ['F'] }, tags: [{ name: ['N'] }] } })).toMatch(/^\|\|\|<input/)
  })

  test('an issue with no path is under base, and no issues are no errors', () => {
    expect(render('errors', { errors: [{ message: 'B' }] })).toMatch(/^\|\|B\|/)
    expect(render('errors', { errors: [] })).not.toContain('aria-invalid')
  })

  test("what was typed is shown as it is, over the record's values", () => {
    const values = { title: '', live: '0', size: 'M', at: '2024-03-05T09:30', lines: [{ qty: '1,x' }] }
    const model = {
      title: 'Old',
      body: 'Kept',
      live: true,
      size: 'S',
      at: new Date(0),
      lines: [{ qty: 1 }, { qty: 2 }],
    }
    const markup = render('shown', { model, values })
    expect(markup).toBe(render('shown', { model: { ...model, ...values } }))
    expect(markup).toMatch(/value="" name="t\[title\]".*Kept.*value="1" name="t\[live\]".*selected" value="M"/s)
    expect(markup).toMatch(/value="2024-03-05T09:30".*value="1,x"/s)
  })

  test('rows that were posted by id keep their ids', () => {
    expect(render('byId', { model: { lines: { 17: { qty: '2' } } } })).toBe(
      '<input type="text" value="2" name="t[lines][17][qty]" id="t_lines_17_qty" />',
    )
  })

  test('an object that was posted for text is left out when the form is shown again, and is otherwise an error', () => {
    const values = { title: { a: '1' }, body: [{ a: '1' }], live: { a: '1' }, size: Object.create(null), lines: [] }
    const empty = render('shown', { model: { lines: [] } })
    expect(render('shown', { values })).toBe(empty)
    expect(render('shown', { model: values, errors: { other: 'is wrong' } })).toBe(empty)
    expect(thrownCode(() => render('text', { model: values }))).toBe('bad-attribute')
  })

  test.each(['radios', 'boxes', 'select', 'optionTags', 'groups'])('a misspelt property is an error in %s', (name) => {
    expect(() => render(name, {}, [{ id: 1, name: 'a' }])).toThrow(/"(idd|nam|items)".*"id", "name".*\[bad-option\]/)
    expect(render(name, {}, [])).not.toContain('checked')
  })

  test('a property that only some items have is not', () => {
    expect(render('optional', {}, [{ id: 1 }, { id: 2, name: 'b' }])).toContain('"1"></option>\n<option value="2">b')
  })

  test.each([
    ['outsideSelect', '<input name="t[v][]" form="other" type="hidden" value="" autocomplete="off" /><select'],
    ['outsideBoxes', '<input type="hidden" name="t[v][]" value="" form="other" autocomplete="off" />'],
    ['outsideRadios', '<input type="hidden" name="t[v]" value="" form="other" autocomplete="off" />'],
  ])("the hidden field of %s belongs to its field's form", (name, start) => {
    expect(render(name).slice(0, start.length)).toBe(start)
  })

  test.each([
    ['labelBlock', '<label><b>A</b></label>'],
    ['labelAttributes', '<label class="c">A</label><label class="c" for="q">Q</label>'],
    ['fieldSet', '<fieldset class="c"><legend>A &amp; B</legend><p></p></fieldset>'],
    ['bareFieldSets', '<fieldset>&lt;</fieldset><fieldset>a</fieldset><fieldset><legend>a</legend></fieldset>'],
  ])('%s prints %s', (name, expected) => {
    expect(render(name)).toBe(expected)
  })

  test.each(['grouped', 'groupedAlone'])('%s has a group for each record', (name) => {
    const countries = ['Chad', 'Mali'].map((each, id) => ({ id, name: each }))
    const continents = [
      { name: '<Africa>', countries },
      { name: 'Antarctica', countries: [] },
    ]
    expect(render(name, { model: { countryId: 1 } }, continents)).toBe(
      '<select class="c" name="t[countryId]" id="t_countryId"><option value="" label=" "></option>\n' +
        '<optgroup label="&lt;Africa&gt;"><option value="0">Chad</option>\n<option selected="selected" value="1">Mali</option>' +
        '</optgroup><optgroup label="Antarctica"></optgroup></select>',
    )
  })

  test('checkbox and textarea are checkBox and textArea', () => {
    const options = { model: { live: 'y', body: 'a' } }
    expect(render('spellings', options)).toBe(render('oldSpellings', options))
    expect(render('spellings', options)).toContain('checked')
  })

  test("a defaultFormBuilder that is no builder is the app's own", () => {
    expect(render('text', {}, undefined, app.ThemedController)).toBe(render('text'))
  })

  test("date fields show the request's time zone, unless they name one", () => {
    const at = new Date('2024-03-05T23:30Z')
    const shownIn = (Controller) =>
      [...page('times', { model: { at } }, at, Controller).matchAll(/ (?:value|min)="(.*?)"/g)].map(([, text]) => text)
    const [tokyo, utc] = ['2024-03-06T08:30:00', '2024-03-05T23:30:00']
    for (let turn = 0; turn < 10; turn++) {
      expect(shownIn(app.ZonedController)).toEqual([tokyo, tokyo, '08:30:00.000', '2024-03-05', '2024-03-06', tokyo])
      expect(shownIn(app.PagesController)).toEqual([utc, utc, '23:30:00.000', '2024-03-05', '2024-03-05', utc])
    }
  })

  test.each([
    ['2024-03-06T08:30', 'Asia/Tokyo', '2024-03-05T23:30:00.000Z'],
    ['2024-03-06T08:30:15.5', 'UTC', '2024-03-06T08:30:15.500Z'],
    ['2024-03-06', 'America/Lima', '2024-03-06T05:00:00.000Z'],
    ['2024-03-10T02:30', 'America/New_York', '2024-03-10T07:30:00.000Z'],
    ['2024-03-10T03:30', 'America/New_York', '2024-03-10T07:30:00.000Z'],
    ['2024-10-27T02:30', 'Europe/Berlin', '2024-10-27T00:30:00.000Z'],
    ['2024-10-27T03:00', 'Europe/Berlin', '2024-10-27T02:00:00.000Z'],
    ...['', 'soon', '2024-02-30T10:00', '2024-03-06T08:30Z', undefined, ['2024-03-06']].map((each) => [
      each,
      'UTC',
      undefined,
    ]),
  ])('parseDatetime reads %j in %s as %s', (posted, timeZone, expected) => {
    expect(app.parseDatetime(posted, timeZone)?.toJSON()).toBe(expected)
    expect(app.parseDatetime(posted, Object.assign(new app.ZonedController(), { timeZone }))?.toJSON()).toBe(expected)
  })

  test('parseDatetime needs a zone, which is UTC for a controller with none', () => {
    expect(app.parseDatetime('1970-01-01T00:00', new app.PagesController())).toEqual(new Date(0))
    expect(thrownCode(() => app.parseDatetime('1970-01-01T00:00'))).toBe('bad-option')
  })

  test('a file field that comes too late for its form is a warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    page('lateFile', { multipart: true })
    expect(warn).not.toHaveBeenCalled()
    page('lateFile')
    expect(warn.mock.calls).toEqual([[expect.stringContaining('[late-file-field]')]])
    warn.mockRestore()
  })

  test("no form gets another's names or ids", () => {
    const texts = [undefined, null, '', [], ['a'], 'a', 0, '0', 'null', false]
    const namings = texts.flatMap((text) => [{ namespace: text }, { index: text }, { scope: text }])
    const first = namings.map((naming) => render('text', naming))
    for (let turn = 0; turn < 4; turn++) {
      expect(namings.toReversed().map((naming) => render('text', naming))).toEqual(first.toReversed())
    }
    expect(render('text', { namespace: [] }) + render('text', { namespace: '' })).toBe(render('text').repeat(2))
  })
})
