// The real `tsc --lsp`, with no dev server, on a project that has never been built.
import { statSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { APP, EVENT, eventsController } from './app.js'
import { openEditor } from './editor.js'
import { checkedProject, tsconfig } from './support.js'

const SHOW = 'app/views/events/show.ejs'
const ROW = 'app/views/events/_row.ejs'
const DRAFT = 'app/views/events/draft.ejs'
const LIST = 'app/views/events/list.ejs'
const CONTROLLER = 'app/controllers/events_controller.ts'
const CONFIG = 'rollup.config.js'
const HELPER = 'app/helpers/events_helper.ts'

const project = checkedProject({
  ...APP,
  ...eventsController(`  show() { return this.render('show', { event: new Event() }) }
  draft() { return this.render('draft', { event: new Event(), count: 1 }) }
  list(size: number) { return this.render('list', { size, page: 1 }) }`),
  [LIST]: "<%= size %><%= page %><%- include('_pager', { page }) %>",
  'app/views/events/_pager.ejs': '<%= page %>',
  [SHOW]: `😀 <%= event.name %> <%= formatTime(event.time) %>
<%= shout('a') %> <%= linkTo('a', eventPath(event)) %> <%= admin.reportPath(1) %>
<%= currentUser()?.isAdmin %> <%= visitor?.isAdmin %> <%- include('_row') %>`,
  [ROW]: `<%# locals: { event: ${EVENT} } %><%= event.name %>`,
  [DRAFT]: '',
  [CONFIG]: `import viewHelpers from 'unplugin-view-helpers/rollup'
    export default { plugins: [viewHelpers({})] }`,
}).use('rollup')
let editor: Awaited<ReturnType<typeof openEditor>>

beforeAll(async () => {
  editor = await openEditor(project)
})
afterAll(() => editor.close())

test('hover shows types and documentation', async () => {
  expect(await editor.errors(SHOW)).toEqual([])
  expect(await editor.hover(SHOW, 'ev|ent.name')).toMatch(/event: Event$/m)
  expect(await editor.hover(SHOW, 'event.na|me')).toMatch(/name: string[\s\S]*What the event is called/)
  expect(await editor.hover(SHOW, 'form|atTime')).toMatch(/\(time: Date \| null\)[\s\S]*Writes a day/)
})

test.each([
  ['form|atTime', 'app/helpers/application_helper.ts:3:17 formatTime'],
  ['current|User', 'app/controllers/application_controller.ts:11:13 currentUser'],
  ['visi|tor', 'app/controllers/application_controller.ts:10:13 visitor'],
  ['event|Path', 'app/routes.ts:4:3 event'],
  ['adm|in.', 'app/routes.ts:5:3 admin'],
  ['sho|ut', `${CONTROLLER}:6:7 shout`],
  ['event.na|me', 'app/models/event.ts:5:3 name'],
  ['ev|ent.name', `${CONTROLLER}:9:41 event`],
  ["'_r|ow'", `${ROW}:1:1 `],
])('go-to-definition from %s', async (place, source) => {
  expect(await editor.definitions(SHOW, place)).toEqual([source])
})

test("a model's field is renamed with its views, from either end", async () => {
  const edits = ['app/helpers/events_helper.ts:2:54', 'app/models/event.ts:5:3', `${ROW}:1:74`, `${SHOW}:1:14`]
  const expected = edits.map((place) => `${place} name → renamed`)
  expect(await editor.rename('app/models/event.ts', "na|me = ''")).toEqual(expected)
  expect(await editor.rename(SHOW, 'event.na|me')).toEqual(expected)
})

test('a helper and a local are renamed with their views', async () => {
  const edits = ['app/helpers/application_helper.ts:3:17 formatTime → renamed', `${SHOW}:1:26 formatTime → renamed`]
  expect(await editor.rename(SHOW, 'form|atTime')).toEqual(edits)
  expect(await editor.rename('app/helpers/application_helper.ts', 'function form|atTime')).toEqual(edits)
  expect(await editor.rename(LIST, 'si|ze')).toEqual([
    `${CONTROLLER}:11:53 size → renamed: size`,
    `${LIST}:1:5 size → renamed`,
  ])
  expect(await editor.rename(CONTROLLER, "'show', { ev|ent")).toEqual(
    [`${CONTROLLER}:9:41`, `${SHOW}:1:37`, `${SHOW}:1:8`, `${SHOW}:2:45`].map((place) => `${place} event → renamed`),
  )
})

test.each([
  [SHOW, 'current|User', 'a string exposes it'],
  [LIST, '= pa|ge', 'it is passed on as `{ page }`'],
  [SHOW, 'ev|ent.name', 'an include declares it'],
])('a rename in %s at %s is refused, since %s', async (file, place) => {
  expect(await editor.rename(file, place)).toEqual([])
})

test("the build's warnings show as they are typed, and are no errors", async () => {
  await editor.type(DRAFT, "<% linkTo('a', '/') %>\n<% event.name %><%# view-helpers-ignore dropped-markup %>")
  expect(await editor.hints(DRAFT)).toEqual([
    expect.stringMatching(/:1:4 linkTo: .*Nothing prints.*\[dropped-markup\]/),
  ])
  expect(await editor.errors(DRAFT)).toEqual([])
})

test('the generated types come back when they are deleted', async () => {
  const types = project.read('view-helpers.d.ts')
  project.remove('view-helpers.d.ts')
  await editor.report('view-helpers.d.ts', 3)
  await editor.errors(SHOW)
  expect(project.read('view-helpers.d.ts')).toBe(types)
  await editor.report('view-helpers.d.ts', 1)
  expect(await editor.errors(SHOW)).toEqual([])
})

test('a package that a workspace has hoisted serves an editor that is opened at its root', async () => {
  const workspace = checkedProject({
    'packages/web/package.json': '{ "type": "module" }',
    'packages/web/tsconfig.json': tsconfig(),
    'packages/web/app/views/a.ejs': '<%# locals: { a: number } %><%= a.nope %>',
  })
  workspace.remove('tsconfig.json')
  const other = await openEditor(workspace)
  const errors = await other.errors('packages/web/app/views/a.ejs').finally(other.close)
  expect(errors).toEqual([expect.stringContaining("'nope' does not exist")])
})

describe('completion', () => {
  test.each([
    ['<p><%= event.| %></p>', ['name', 'time']],
    ['<p><%= event.|%></p>', ['name']],
    ['<p><%= event.|</p>\n<%= count %>', ['name']],
    ['<p><%= event.na| %></p>', ['name']],
    ['<%= formatTime(event.| %>', ['time']],
    ['<% for (const tag of event.tags) { %>\n<%= tag.| %>', ['toUpperCase']],
    ['<%= formWith({ model: event }, (form) => { %><%= form.| %><% }) %>', ['textField']],
    ["<%= formWith({ model: event }, (form) => { %><%= form.textField('|') %><% }) %>", ['name']],
    [`<%# locals: { other: ${EVENT} } %><%= other.host?.| %>`, ['isAdmin']],
    ['<%= admin.| %>', ['reportPath']],
    ['<%= locals.| %>', ['count']],
    ['<% const own = 1 %><%= f| %>', ['formatTime', 'linkTo', 'titleOf', 'eventPath', 'event', 'own', 'Math']],
    ['<% const own = 1 %><%= | %>', ['formatTime', 'event', 'own']],
    ['<% const own = 1; if (f| %>', ['formatTime', 'event', 'own']],
    ["<%- include('_row', { | }) %>", ['event?']],
  ])('%s', async (text, labels) => {
    await editor.type(DRAFT, text.replace('|', ''))
    expect(await editor.completions(DRAFT, text)).toEqual(expect.arrayContaining(labels))
  })

  test("leaves out another controller's helpers", async () => {
    await editor.type(DRAFT, '<%= a %>')
    expect(await editor.completions(DRAFT, 'a|')).not.toContain('auditLog')
  })

  test("a view that does not parse has the compiler's error", async () => {
    await editor.type(DRAFT, '<% if (event) { %>')
    expect(await editor.errors(DRAFT)).toEqual([expect.stringMatching(/\{.*\[[a-z-]+\]$/)])
  })
})

describe('a view follows', () => {
  const NOT_A_STRING = [expect.stringContaining("'number' is not assignable to parameter of type 'string'")]

  test("a helper's unsaved signature", async () => {
    await editor.type(DRAFT, '<%= titleOf(1) %>')
    await editor.type(HELPER, 'export function titleOf(text: string) {}')
    expect(await editor.errors(DRAFT)).toEqual(NOT_A_STRING)
    await editor.type(HELPER, 'export function titleOf(id: number) {}')
    expect(await editor.errors(DRAFT)).toEqual([])
  })

  test("an action's unsaved locals", async () => {
    await editor.type(DRAFT, '<%= shout(count) %>')
    expect(await editor.errors(DRAFT)).toEqual(NOT_A_STRING)
    await editor.type(CONTROLLER, project.read(CONTROLLER).replace('count: 1', "count: 'one'"))
    expect(await editor.errors(DRAFT)).toEqual([])
  })

  test("a partial's unsaved declaration", async () => {
    await editor.type(DRAFT, "<%- include('_row', { event: 1 }) %>")
    expect(await editor.errors(DRAFT)).toHaveLength(1)
    await editor.type(ROW, '<%# locals: { event: number } %>')
    expect(await editor.errors(DRAFT)).toEqual([])
  })

  test('a helper that is added and removed', async () => {
    await editor.type(DRAFT, '<%# locals: {} %><%= whisper(1) %>')
    const unknown = [expect.stringContaining("'whisper' does not exist")]
    expect(await editor.errors(DRAFT)).toEqual(unknown)
    await editor.save(HELPER, 'export function whisper(text: string) {}')
    expect(await editor.errors(DRAFT)).toEqual(NOT_A_STRING)
    await editor.save(HELPER, 'export {}')
    expect(await editor.errors(DRAFT)).toEqual(unknown)
  })

  test("a controller's declarations", async () => {
    await editor.type(DRAFT, '<%= shout(auditLog()) %>')
    expect(await editor.errors(DRAFT)).toEqual([expect.stringContaining("'auditLog' does not exist")])
    await editor.save(CONTROLLER, project.read(CONTROLLER).replace('this.helper(', "this.helper('reports', "))
    expect(await editor.errors(DRAFT)).toEqual(NOT_A_STRING)
  })

  test('a default helper that is made', async () => {
    const view = 'app/views/errors/missing.ejs'
    await editor.save(
      'app/controllers/errors_controller.ts',
      project.read('app/controllers/reports_controller.ts').replace('Reports', 'Errors'),
    )
    await editor.type(view, '<%= apologise(1) %>')
    expect(await editor.errors(view)).toEqual([])
    await editor.save('app/helpers/errors_helper.ts', 'export function apologise(text: string) {}')
    expect(await editor.errors(view)).toEqual(NOT_A_STRING)
  })

  test('a partial that is made', async () => {
    await editor.save(DRAFT, "<%- include('_new') %>")
    expect(await editor.errors(DRAFT)).toHaveLength(1)
    await editor.save('app/views/events/_new.ejs', '')
    expect(await editor.errors(DRAFT)).toEqual([])
  })

  test('a new controller, by way of the generated types', async () => {
    const view = 'app/views/venues/place.ejs'
    await editor.save(view, '<%= shout(size) %>')
    expect(await editor.errors(view)).toEqual([])
    const before = statSync(project.path('view-helpers.d.ts')).mtimeMs
    await editor.save(
      'app/controllers/places.ts',
      `import { EventsController } from './events_controller.js'
      export class VenuesController extends EventsController { place() { return this.render('place', { size: 1 }) } }`,
    )
    await expect.poll(() => statSync(project.path('view-helpers.d.ts')).mtimeMs).not.toBe(before)
    await editor.report('view-helpers.d.ts')
    expect(await editor.errors(view)).toEqual(NOT_A_STRING)
  })

  test("the bundler's config", async () => {
    await editor.type(DRAFT, '<%= shout(auditLog()) %>')
    await editor.save(CONTROLLER, project.read(CONTROLLER).replace("'reports', ", ''))
    expect(await editor.errors(DRAFT)).toEqual([expect.stringContaining("'auditLog' does not exist")])
    await editor.save(CONFIG, project.read(CONFIG).replace('({})', '({ includeAllHelpers: true })'))
    expect(await editor.errors(DRAFT)).toEqual(NOT_A_STRING)
  })
})
