// One run of the real `tsc` 7 over a project that has never been built. Each case is a view in app/views/events.
import { beforeAll, describe, expect, test } from 'vitest'
import { APP, EVENT, eventsController } from './app.js'
import { checkMarked } from './support.js'

const DECLARED = `<%# locals: { event: ${EVENT} } %>\n`

/** An action renders each of these with `{ event, events }`. */
const SLIPS = {
  argument: '<p><%= formatTime(«TS2345»event.name) %></p>',
  property: '<p><%= event.«TS2339»nmae %> <%= event.«TS2339»title %></p>',
  routeParameter: '<%= linkTo(event.name, «TS2554»eventPath()) %>\n<%= admin.«TS2554»reportPath() %>',
  promiseInIf:
    '<% if («TS2801»isAllowed()) { %>a<% } %>\n<% if (!«TS2801»isAllowed()) { %>b<% } %><% if (await isAllowed()) {} %>',
  printedPromise: '<%= «TS2345»isAllowed() %> <%= await isAllowed() %>',
  printedRecord: '<%= «TS2345»event %> <%- «TS2345»event.host %> <%= «TS2345»currentUser() %>',
  recordAsText: `<%= linkTo(«TS2345»event, '/') %><%= linkTo(«TS2345»currentUser, '/') %><%= truncate(«TS2345»events[0]) %>
    <%= contentTag('p', «TS2345»event.host, { id: 'a' }) %><%= toSentence(«TS2345»events) %><%= raw(«TS2345»isAllowed()) %>
    <%= optionsForSelect(«TS2345»events) %><%= formWith({ url: '/' }, (form) => form.select('a', «TS2345»events)) %>`,
  uncalled: '<% if («TS2774»isAdmin) { %>panel<% } %> <%= «TS2345»currentUser %>',
  uncalledAsData: '<% if (!«TS2774»isAdmin) return %><%= «TS2345»currentUser.name %><%= titleOf.call(null, event) %>',
  testedByHelper: `<%= linkToIf(«TS2774»isAdmin, 'a', '/') %><%= classNames({ a: event.id || «TS2774»event.name.trim }) %>
    <%= formWith({ url: '/' }, (form) => form.submit('a', { disabled: «TS2801»isAllowed() })) %>`,
  absent: '<%= «TS2532»currentUser().name %> <%= «TS18048»visitor.name %>',
  outsideItsTest: `<% if (currentUser() || event.id) { %><%= «TS2532»currentUser().name %><% } %>
    <% if (currentUser()) { %>a<% } else { %><%= «TS2532»currentUser().name %><% } %><%= «TS2532»currentUser().name %>`,
  emojiAndCrlf: '😀 é\r\n<p>👩‍👩‍👧 <%= "🎉" + event.«TS2339»nmae %></p>\r\n<%\r\n  formatTime(«TS2345»1)\r\n%>',
  byteOrderMark: '\uFEFF\n<%= event.«TS2339»nmae %>',
  inLoops:
    '<% events.forEach(function (each) { %><%= each.«TS2339»nmae %><% }) %><% for (var i = 0; i < 2; i++) { %><%= events[i].«TS2339»nmae %><% } %>',
  indexedArgument:
    '<% for (const i of [0]) { %><%= formatTime(«TS2345»events[i].name) %><%= formatTime(«TS2740»events[i]) %><% } %>',
  pattern: '<% const { «TS2339»title } = event; events.map(({ «TS2339»place }) => place) %>',
  inBlock: '<%= card(«TS2345»1, () => { %><%= event.«TS2339»nmae %><% }) %>',
  throughGlobals: '<% Object.values(events).concat(Array.from(new Set(events))).map((each) => each.«TS2339»nmae) %>',
  words:
    "<% const size = 'huge' %><%= badge(«TS2345»size) + badge('small', { «TS2322»tone: 'shy' }) + («TS2367»event.id == 'one') %>",
  unawaitedBlock: "<%= «TS2345»formWith({ url: '/' }, async () => { %>a<% }) %>",
  blockHelper: '<%= shout(«TS2345»1) %>',
  misspeltHelper: '<%= «TS2551»formatTiem(event.time) %>',
  othersHelper: '<%= «TS2339»auditLog() %>',
  throughLocals: '<%= locals.event.«TS2339»nmae %>',
  includeWrongType:
    "<%- include('_row', { «TS2740»event: event.time ?? new Date() }) %><%- include('_row', { «TS2322»note: 1 }) %>",
  includeInherits: "<%- include('_row') %><%- include('_row', { note: 'a', more: 1 }) %>",
  includeLacks:
    "<%- «TS2554»include('_count') %><%- include('_count', «TS2345»{}) %><%- include('_count', { count: 1 }) %>",
  includeInheritsWrongType: "<%- «TS2554»include('_named') %><%- include('_named', { event: 'a' }) %>",
  includeMisspelt: "<%- include('_row', { «TS2353»noet: 'a' }) %>",
  includeOfNothing: "<%- include(«TS2345»'_rwo') %>",
  render:
    "<%= «TS2554»render('_row') %><%= render('events/_count', { «TS2322»count: '1' }) %><%= await renderAsync('_row', { event }) %>",
  renderWithBlock:
    "<%= render('_box', () => { %>a<% }) %><%= render('_box', { «TS2322»size: 'a' }, () => { %>a<% }) %><%= «TS2554»render('_box') %>",
  fields: `<%= formWith({ model: event }, (form) => { %>
    <%= form.label('name') %><%= form.textField('name') %><%= form.textField(«TS2345»'nmae') %><%= form.label(«TS2345»'nmae') %>
    <%= form.select(«TS2345»'kind', ['a']) %><%= form.hiddenField('token', { value: 1 }) %>
    <%= form.label('secret') %><%= form.passwordField('secret') %><%= form.fileField('photo') %>
  <% }) %>
  <%= formWith({ url: '/' }, (form) => { %><%= form.textField('anything') %><% }) %>`,
  directives: `<%# @ts-expect-error %>
<p><%= event.nmae %></p>
<%# @ts-ignore -%>
<%= event.nmae %> <%= formatTime(1) %>
<%= event.«TS2339»nmae %>
<%# @ts-expect-error: on its own line %><%= event.nmae %>
<%
  // @ts-expect-error
  formatTime(1)
  formatTime(«TS2345»2)
%>
<%#«view-helpers2» @ts-expect-error %>
<%= events.map((each) => each.name) %>`,
  unchecked: '<%# @ts-nocheck %>\n<%= event.nmae %>',
}

const LOOSE = {
  objectsWithText: `<%= event.time %><%= event.tags %><%= new Error('a') %><%= /a/ %><%= raw('a') %><%= new Number(1) %>
    <%= ({ a: 1, toString: () => 'a' }) %><%= ({ a: 1, [Symbol.toPrimitive]: () => 'a' }) %>`,
  callbacks: '<% rows.forEach(function (row, i) { %><%= row.a + i %><% }); rows.map(({ a }, [b], ...rest) => a + b) %>',
  ownFunctions:
    '<% function cell(a, b) { return b ? cell(a) : a } const bold = (a, b) => a; %><%= cell(1) + bold(1) + cell(1, 2, 3) %>',
  undeclared: "<% total = 0; for (each of events) total += each.id; for (key in event) total = 'a' %><%= total %>",
  presence: "<% if (typeof flash !== 'undefined') { %><%= flash.text %><% } %><%= locals.title || locals['a-b'] %>",
  varTwice:
    "<% var a = 1; var a = 'a'; for (var x of events) x.name; for (var x of event.tags) x.trim() %><%= a.trim() %>",
  varOutsideBlock: "<% if (event.time) { var kind = 'dated' } %><%= kind %><% var title = title || 'none' %>",
  varInFunction: '<% events.forEach((e) => { if (e.id) { var n = 1 } %><%= n %><% }) %>',
  growing:
    '<% const seen = {}, list = [], row = { a: 1 }; let last = null, next; events.forEach((e) => { seen[e.name] = row.b = last = next = e; list.push(e) }) %><%= seen.a + last.name + next.id + list[0].id %>',
  reassigned: "<% let size = 0, { id } = event; size = 'none'; id = 'a' %>",
  anyKey:
    "<% const labels = { a: 'A' } %><%= labels[event.name] + event[event.name] + event.host?.[event.name] %><% for (const i in events) events[i].name %>",
  indexed: "<%= events[0].name.split(' ')[0].trim() %>",
  dates: '<% events.sort((a, b) => a.created - b.created) %><%= event.created > Date.now() %>',
  fallbacks: '<%= (event.host || {}).name %><%= events.reduce((all, e) => { all.last = e; return all }, {}).last %>',
  untypedItems:
    '<% Object.values(rows).map((a) => a.b); for (const [k, v] of Object.entries(rows)) v.b; Array.from(rows)[0].b; [...new Set(rows)][0].b; new Map(rows).get(1).b %>',
  converters: '<%= parseInt(event.id).toFixed() + isNaN(event.name) + encodeURIComponent(event.time) %>',
  caught: '<% try { JSON.parse(text) } catch (error) { %><%= error.message %><% } %>',
  sloppy:
    "<% var package = { a: 010 }; delete package; function Row(a) { this.a = a } %><%= new Row(1).a + this.b + static + '\\1' %>",
  classes: '<% class Row { constructor(a) { this.a = a } } %><%= new Row(1).a %>',
  noSemicolons: '<% let a = event.tags\nevent.tags[a.length].trim()\nthis.b\n{ a[0] = "" }\n%>',
  tags: '<%= event.name, %><%= event.name; %><%= %><% // note %><%- event.name /* more */ %><% if (!event.id) return %><%% %>',
  narrowedInBlock: "<% if (visitor && event.id) { %><%= card('a', () => { %><%= visitor.name %><% }) %><% } %>",
  blocks: `<%= card('a', function () { %>a<% if (event.id) return %>b<% if (event.time) return; else event.id %><% }) %>
    <%= await later(async () => { %>a<% }) %><%= list(events, { row(each) { %><%= each.name %><% } }) %>
    <% const named = () => { %>a<% } %><%= card('a', named) %><%= formWith({ url: '/' }, named) %><%= capture(named) %>
    <%= card('a', () => events.forEach(named)) %>`,
  looseEquality: "<%= event.id == event.name || event.id != '2' || (event.time != null && event.time.getTime()) %>",
  keptWords: `<% var size = event.id ? 'small' : 'large'; const options = { tone: 'calm' } %><%= badge(size, options) %>
    <% for (const each of ['small', 'large']) badge(each); ['small'].map((each) => badge(each)) %>`,
  testsBeforeInclude: "<% if (event.host) { %><%- include('_tested') %><% } %>",
  testedCall:
    '<% if (currentUser()) { %><%= currentUser().name %><% } %><%= currentUser()?.isAdmin && currentUser().name==1 + "" %>',
  testedBeforeBlock: `<% var first = events.find(Boolean); if (event.host != null && first) { %>
    <%= card('a', () => { %><%= event.host.name + first.name %><%- include('_row', { first }) %><% }) %><% } %>`,
  testedKey: '<% const byId = new Map([[1, event]]) %><%= byId.has(event.id) && byId.get(event.id).name %>',
  testedItem: `<% for (var i = 0; i < 2; i++) { if (!events[i].host) { continue } %>
    <%= events[i].host.name %><%= !events[i].time ? '' : events[i].time.getTime() %><% } %>`,
  testedByHelpers: `<% const disabled = event.id > 1, isOver = (each) => each.time %>
    <%= linkToIf(visitor, 'a', '/', { disabled, hidden: undefined, class: { a: event.time, b: isAdmin(), visitor } }) %>
    <%= formWith({ model: event }, (form) => { %><%= form.checkBox('id', { checked: event.tags.length }) %>
    <%= form.select('name', ['a'], { selected: event.name, disabled: event.tags }, { required: !visitor || visitor.isAdmin }) %>
    <%= form.collectionCheckBoxes('tags', events, 'id', 'name', { disabled: isOver }) %><% }) %>`,
  textForHelpers: `<% const attributes = { id: 'a' }, byText = { A: 1 }, block = () => { %>a<% } %>
    <%= linkTo(event.time, '/') %><%= linkTo(eventPath(event), block) %><%= linkTo(greeting, '/') %><%= truncate(unknown.a) %>
    <%= contentTag('p', block) %><%= contentTag('p', attributes, block) %><%= contentTag('p', event.host?.name) %>
    <%= toSentence(event.tags) %><%= safeJoin(events.map((each) => linkTo(each.name, '/'))) %><%= toSentence(unknown.list) %>
    <% const set = new Set(event.tags), none = [] %><%= toSentence(set) %><%= safeJoin(none) %><%= raw(include('_row')) %>
    <%= optionsForSelect(byText) %><%= optionsForSelect(events.map((each) => [each.name, each.id, attributes])) %>
    <%= formWith({ url: '/' }, (form) => form.select('a', event.tags)) %>`,
  guardedCall:
    '<% if (greeting) { %><%= greeting() %><% } %><%= events.map(titleOf) %><%- include(`widgets/${event.name}`, { titleOf }) %>',
  oldInclude: '<% var shared = 1 %><% include _spliced %><%= formatTimes(1) %>',
  builtInNames:
    '<%= label.text + excerpt + tag.name + name.first + status + process.env.A + __append("") + escapeFn(1) %>',
}

const PAGES = { ...SLIPS, ...LOOSE }

const OTHERS = {
  _row: `<%# locals: { event: ${EVENT}, note?: string } %><% if (locals.note) { %><%= note.trim() %><% } %><%= «TS18048»note.length %>`,
  _box: '<%# locals: { body: SafeHtml, size?: number } %>',
  _spliced: '<% function formatTimes() {} %><%= shared.anything %>',
  _count: '<%# locals: { count: number } %>',
  _named: '<%# locals: { event: string } %>',
  declaredUnknown: `${DECLARED}<%= «TS2551»evnet.name %> <%= «TS2339»location %> <%= tag(«TS2345»1) %>`,
  declaredMissingType:
    "<%# locals: { a: «TS2304»Missing, b: import(«TS2307»'./none.js').B, c: SafeHtml, d: FormBuilder } %>",
  declaredOverHelper: '<%# locals: { truncate: (a: number) => string } %><%= truncate(«TS2345»"a") %>',
  declaredLacks: `${DECLARED}<%- include('_row') %><%- «TS2554»include('_count') %>`,
  unknownIncluder: "<%- include('_count') %><%- include('_count', { «TS2322»count: 'a' }) %>",
  twice: '<%= «TS18047»user.name %><%= «TS2345»only.«TS2339»nope %><%= draft.id + draft.name %>',
  beside404: '<%= event.«TS2339»nmae %>',
  awaited: '<%= event.«TS2339»nmae %>',
  chained: '<%= event.«TS2339»nmae %>',
  viaPrivate: '<%= event.«TS2339»nmae %>',
  spread: '<%= event.«TS2339»nmae %><%= currentUser.name.trim() %>',
  annotated: '<%= event.anything %>',
  besideString: '<%= event.anything %>',
  partlyKnown: '<%= subject.anything %><%= «TS2345»event.«TS2339»nmae %>',
  placeholders:
    '<%= errors.map((e) => e.text) %><%= user && user.name %><%= values.a %><%= form.errors[0].text + form.user.name %>',
  localFunction: '<%= truncate(«TS2345»"a") %><%= formatTimes(1) %>',
  includer: "<%- include('_inheriting', { extra: 1 }) %>",
  _tested: '<%= event.host.name + events.«TS2339»nope %>',
  _inheriting: '<%= event.«TS2339»nmae %><%= extra.anything %>',
}

const ACTIONS = `
${Object.keys(PAGES)
  .map((name) => `  ${name}Page() { return this.render('${name}', { event: new Event(), events: [new Event()] }) }`)
  .join('\n')}
  twice(user: User) {
    if (this.params.id) return this.render('twice', { user: null, only: 1, draft: { name: '' } })
    return this.render('twice', { user, draft: new Event() })
  }
  beside404() {
    const event = findEvent()
    if (this.params.id) return this.redirectTo('/')
    return event ? this.render('beside404', { event }) : this.notFound()
  }
  async awaited() { return await this.renderAsync('awaited', { event: new Event() }) }
  chained() { return Promise.resolve(new Event()).then((event) => this.render('chained', { event })) }
  viaPrivate() { return this.#form() }
  #form() { return this.render('viaPrivate', { event: new Event() }) }
  spread = (user: User) => this.render('spread', { ...{ event: new Event(), currentUser: user } })
  annotated(): string { return this.render('annotated', { event: new Event() }) }
  besideString() { return this.params.id ? String(1) : this.render('besideString', { event: new Event() }) }
  known() { return this.render('partlyKnown', { subject: 1, event: new Event() }) }
  hidden(): string { return this.render('partlyKnown', { subject: { anything: 1 } }) }
  placeholders() { return this.render('placeholders', { errors: [], user: null, values: {}, form: { errors: [], user: null } }) }
  localFunction() { return this.render('localFunction', { truncate: (a: number) => a, formatTimes: (a: number) => a }) }
  includer() { return this.render('includer', { event: new Event(), extra: 'a' }) }
  declared() { return this.render('_count', { «TS2322»count: 'a' }) }`

const VIEWS = { ...PAGES, ...OTHERS }
let checked: ReturnType<typeof checkMarked>

beforeAll(() => {
  checked = checkMarked({
    ...APP,
    ...eventsController(ACTIONS),
    ...Object.fromEntries(Object.entries(VIEWS).map(([name, text]) => [`app/views/events/${name}.ejs`, text])),
    'app/views/layouts/application.ejs':
      '<%- body.«TS2339»nope %><%= title.anything %><%= titleOf(«TS2345»1) + auditLog() %>',
    'app/views/shared/menu.ejs': '<%= shout(«TS2345»1) + auditLog() + isAdmin().«TS2339»nope + link_to(1) %>',
    'app/views/shared/unknown.ejs': '<%= escape %><%= Math.«TS2339»nope %>',
    'templates/no-view.ejs': '<%= formatTime(1) %><% if %>',
  })
})

describe.each([
  ['a slip is reported at its line and column', SLIPS],
  ['loose style is no error', LOOSE],
  ['declared and inferred locals', OTHERS],
])('%s', (_, views) => {
  test.each(Object.keys(views))('%s', (name) => {
    expect(checked.surprises(`app/views/events/${name}.ejs`)).toEqual([])
  })
})

test("other views have the project's helpers, and nothing else has an error", () => {
  expect(checked.surprises().filter((text) => !text.startsWith('app/views/events/'))).toEqual([])
})

test('the generated types are written', () => {
  expect(checked.project.read('view-helpers.d.ts')).toContain('EventsController')
})
