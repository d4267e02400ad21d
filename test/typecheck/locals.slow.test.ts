// One run of the real `tsc` 7 over views that several actions render, shared locals, and components with slots.
import { beforeAll, expect, test } from 'vitest'
import { APP, EVENT, eventsController } from './app.js'
import { checkMarked } from './support.js'

/** Each is rendered with `{ kind: 'a', value: Event, a }` by one action, and `{ kind: 'b', value: string, b }` by another. */
const UNIONS = {
  narrowed: `<% if (kind === 'a') { %><%= value.name + a.toFixed() %><% } else { %><%= value.trim() + b.trim() %><% } %>`,
  bySwitch: "<% switch (kind) { case 'a': %><%= value.name %><% break; case 'b': %><%= value.trim() + b %><% } %>",
  byReturn: "<% if (kind !== 'a') return %><%= card('a', () => { %><%= value.name + a %><% }) %>",
  notNarrowed: '<%= value.«TS2339»name %>',
  forgotten: '<%= «TS2345»a %><% «TS2345»b.trim() %>',
  wrongBranch: "<% if (kind === 'b') { %><%= «TS2345»a %><%= value.«TS2339»name %><% } %>",
  tested: "<%= locals.a %><% if (typeof b !== 'undefined') { %><%= b.trim() %><% } else { %><%= a.toFixed() %><% } %>",
  otherTest: '<% if (value) { %><%= a.toFixed() %><%= a.«TS2339»trim() %><% } %>',
  otherLiteral: "<% if (kind === 'c') { %><%= kind.trim() %><% } %>",
  included: "<% if (kind === 'a') { %><%- include('_a') %><% } %>",
}

const TABLE = `<%# locals: {
  events: ${EVENT}[], row: (event: ${EVENT}) => SafeHtml, header?: () => SafeHtml, label?: () => SafeHtml, body?: SafeHtml
} %><%= header?.() %><%= label?.() %><% for (const event of events) { %><%= row(event) %><%= row(«TS2345»1) %><% } %>
<%= «TS2345»row %><%= «TS2722»header() %>`

/** An action renders each with `{ events }`. */
const PAGES = {
  shared: "<%= t('a').trim() %><%= t(«TS2345»1) %><%= «TS18048»flash.trim() %><%= locals.flash?.«TS2339»nope %>",
  sharedBesideDeclared: "<%# locals: {} %><%= t('a') + flash %><%= «TS2551»flassh %><%= render('_needs') %>",
  sharedOverBuiltIn: '<%= pluralize(true) %><%= pluralize(«TS2345»1) %>',
  slots: `<%= render('_table', { events, header: () => { %>a<% }, row: (event) => { %><%= event.«TS2339»nmae %><% } }) %>
    <%= render('_table', { events, row(event) { %><%= event.name %><% }, label: () => { %>a<% } }, () => { %>b<% }) %>
    <%- include('_table', { row: (event) => { %><%= event.«TS2339»nmae %><% } }) %>`,
  wrongSlots: `<%= render('_table', «TS2345»{ events }) %>
    <%= render('_table', { events, row: () => { %>a<% }, «TS2561»haeder: () => { %>a<% } }) %>
    <%= render('_table', { events, «TS2322»row: 'text' }) %>`,
}

const actions = [
  ...Object.keys(UNIONS).map(
    (name) => `${name}A() { return this.render('${name}', { kind: 'a', value: new Event(), a: 1 }) }
      ${name}B() { return this.render('${name}', { kind: 'b', value: '', b: '' }) }`,
  ),
  ...Object.keys(PAGES).map((name) => `${name}() { return this.render('${name}', { events: [new Event()] }) }`),
  `rows() { return this.render('parts', { n: 1 }, { fragment: 'rows', layout: false }) }
  some(part: string) { return this.renderAsync('parts', { n: 1 }, { fragment: part ? ['rows', 'count'] : undefined }) }
  computed(part: string) { return this.render('events/parts', { n: 1 }, { fragment: part }) }
  misspelt() { return this.render('parts', { n: 1 }, { «TS2322»fragment: 'rowz' }) }
  oneMisspelt() { return this.render('parts', { n: 1 }, { fragment: ['rows', «TS2820»'cuont'] }) }
  streamed() { return this.renderStream('streamed', { event: new Event() }) }`,
  `either(ok: boolean) {
    return ok ? this.render('either', { ok: true, event: new Event() }) : this.render('either', { ok: false, why: '' })
  }
  outcome(result: { state: 'found'; item: Event } | { state: 'lost'; item: string }) { return this.render('outcome', result) }`,
]
const VIEWS = {
  ...UNIONS,
  ...PAGES,
  either: '<%= ok ? event.name : why.trim() %><%= ok ? «TS2345»why : 1 %>',
  outcome: "<%= state === 'found' ? item.name : item.trim() %><%= item.«TS2339»name %>",
  parts: "<%= fragment('rows', () => { %><%= n.«TS2339»nope %><% }) %><%= fragment('count', () => { %>a<% }) %>",
  streamed: '<%= defer(async () => { %><%= (await event).«TS2339»nmae %><% }) %>',
  _a: '<%= a.toFixed() %>',
  _needs: "<%# locals: { t: (key: string) => string } %><%= t('a') %>",
  _table: TABLE,
}

let surprises: (prefix?: string) => string[]

beforeAll(() => {
  const views = Object.entries(VIEWS).map(([name, text]) => [`app/views/events/${name}.ejs`, text])
  surprises = checkMarked(
    {
      ...APP,
      ...eventsController(actions.join('\n')),
      ...Object.fromEntries(views),
      'app/views/locals.d.ts':
        'export interface Locals { t: (key: string) => string; flash?: string; pluralize(on: boolean): string }',
      'app/views/layouts/application.ejs': '<%= t(«TS2345»1) %><%- body %>',
    },
    { compilerOptions: { lib: ['es2023', 'dom'] } },
  ).surprises
})

test.each(Object.keys(VIEWS))('%s', (name) => {
  expect(surprises(`app/views/events/${name}.ejs`)).toEqual([])
})

test('nothing else is an error', () => {
  expect(surprises().filter((error) => !error.startsWith('app/views/events/'))).toEqual([])
})
