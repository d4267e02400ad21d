// Small programs as users wrote them. `record.ts` notes what each release prints for those that work with it.
// A program is never edited or removed once it has been recorded: add another.

export interface Program {
  /** `app/views/<name>/show.ejs` */
  view: string
  /** The source of the locals. */
  locals?: string
  /** The controller's default helper. */
  helper?: string
  /** The controller's members. */
  members?: string
  /** Other views in the same folder. */
  views?: Record<string, string>
  layout?: string
  /** What the program prints, where that is not the page. It has `controller` and `locals`. */
  run?: string
}

const form = (fields: string, options = `url: '/a', scope: 's'`) =>
  `<%= formWith({ ${options} }, (f) => { %>${fields}<% }) %>`

const TICKET = `{ ticket: Object.assign(new (class { static modelName = 'Ticket' })(), {
  id: 3, title: 'A <b>', open: true, size: 'M', body: 'x\\ny', due: '2024-03-05', errors: { title: ['is short'] },
  owner: { name: "O'Neil" } }) }`

const ROUTES = `static routes = defineRoutes({ root: '/', ticket: '/tickets/:id', note: '/tickets/:ticketId/notes/:id' },
  { origin: 'https://example.com' })`

const LANGUAGE: Record<string, Program> = {
  tags: { view: `<%= a %>|<%- a %>|<%# no %><%% x %%>|<%= null %><%= 0 %>`, locals: `{ a: '<&"\\'>' }` },
  trimming: { view: 'a\n  <%_ if (true) { _%>  \nb\n<% } -%>\nc' },
  loops: { view: `<% rows.forEach(function (r, i) { %><%= i %>:<%= r %>,<% }) %>`, locals: `{ rows: ['<', 2] }` },
  locals_object: { view: `<%= locals.a %><%= locals.b ?? 'none' %><%= typeof c %>`, locals: '{ a: 1 }' },
  undeclared_assignment: { view: `<% total = 0; for (n of [1, 2]) total += n %><%= total %>` },
  reassigned_local: { view: `<% title = title + '!' %><%= title %>`, locals: `{ title: 'a' }` },
  declared_locals: { view: `<%# locals: { a: number, b?: string } -%>\n<%= a %><%= b ?? '-' %>`, locals: '{ a: 1 }' },
  include_inherits: { view: `<%- include('row', { b: 2 }) %>`, views: { row: '<%= a %><%= b %>' }, locals: '{ a: 1 }' },
  include_computed: { view: `<%- include(which) %>`, views: { row: 'row' }, locals: `{ which: 'row' }` },
  partial: { view: `<%= render('row', { b: '<' }) %>`, views: { row: '<%= typeof a %><%= b %>' }, locals: '{ a: 1 }' },
  partial_block: { view: `<%= render('box', {}, () => { %><i><% }) %>`, views: { box: '[<%= body %>]' } },
  layout_and_content: {
    view: `<% contentFor('t', '<'); contentFor('t', () => { %><b><% }) %>page`,
    layout: `<%= contentFor('t') %>|<%- body %>|<%= a %>`,
    locals: '{ a: 1 }',
  },
  captured: { view: `<% const c = capture(() => { %><b><%= a %></b><% }) %><%= c %><%= c %>`, locals: `{ a: '&' }` },
  awaiting: {
    view: `<%= await a %>`,
    locals: `{ a: Promise.resolve('<') }`,
    run: `controller.renderAsync('show', locals)`,
  },
  locals_unchanged: {
    view: `<% a = 2; b = 3 %><%= a %>`,
    layout: '<%- body %>',
    locals: '{ a: 1 }',
    run: `controller.render('show', locals) + JSON.stringify(locals)`,
  },
  frozen_locals: { view: '<%= a %>', layout: '[<%- body %>]', locals: 'Object.freeze({ a: 1 })' },
  inherited_property: { view: '<%= typeof a %> <%= typeof toString2 %>', locals: 'Object.create({ a: 1 })' },
  local_named_as_global: {
    view: '<%= name %> <%= process %> <%= Math.max(1, 2) %>',
    locals: '{ name: 1, process: 2 }',
  },
  script_and_attributes: {
    view: `<a href="<%= u %>?q=<%= a %>" class=<%= a %> onclick="f('<%= a %>')"><script>f('<%= a %>', <%- JSON.stringify(a) %>)</script>`,
    locals: `{ u: 'javascript:f()', a: "O'Neil & </b>" }`,
  },
}

const DECLARATIONS: Record<string, Program> = {
  helper_through_this: {
    view: '<%= outer(1) %>',
    helper: 'export function outer(n) { return this.inner(n) + 1 }\nexport const inner = (n) => n * 2',
  },
  exposed: {
    view: `<%= me() %> <%= title %><% title = 'b' %> <%= controller.title %>`,
    members: `static { this.helperMethod('me'); this.helperAttr('title') }\ntitle = 'a'\nme() { return this.title }`,
  },
  overridden_standard: {
    view: `<%= linkTo('a', '/') %>`,
    helper: `export const linkTo = override((inherited) => function (t, u) { return inherited.call(this, t + '!', u) })`,
  },
  block_helper: {
    view: `<%= box(() => { %><i><% }) %>`,
    helper: 'export function box(block) { return html`<p>${this.capture(block)}</p>` }',
  },
  helper_passed_on: { view: '<%= [1, 2].map(twice) %>', helper: 'export const twice = (n) => n * 2' },
  stubbed_instance: {
    view: `<%= word() %> <%= truncate('a') %>`,
    helper: `export const word = () => 'real'`,
    run: `controller.render('show') + (Object.assign(controller.helpers, { word: () => 'stub', truncate: () => 't' }), controller.render('show'))`,
  },
  stubbed_prototype: {
    view: '<%= word() %>',
    helper: `export const word = () => 'real'`,
    run: `controller.render('show') + (controller.constructor.viewContextClass.prototype.word = () => 'stub', new controller.constructor().render('show'))`,
  },
  helper_identity: {
    view: '',
    helper: `export const word = Object.assign(() => 'w', { sizes: [1] })\nexport const LIMIT = 3`,
    run: `JSON.stringify([controller.helpers.word.sizes, controller.helpers.LIMIT, controller.helpers === controller.helpers,
      controller.helpers instanceof View, controller.constructor.helpers.word(), controller.constructor.controllerPath])`,
  },
  state_on_the_view: {
    view: '<%= next() %><%= next() %>',
    helper: 'export function next() { this.count = (this.count ?? 0) + 1; return this.count }',
    run: `controller.render('show') + controller.helpers.count`,
  },
  tested_helper: {
    view: `<% if (sidebar) { %><%- include('side') %><% } %>`,
    views: { side: '<%= sidebar() %>' },
    helper: `export const sidebar = () => 'side'`,
  },
  tested_with_typeof: {
    view: `<% if (typeof sidebar !== 'undefined' && sidebar) { %>yes<% } %>`,
    helper: `export const sidebar = () => 'side'`,
  },
  tested_and_passed: {
    view: `<% if (sidebar) { %><%= card('a', sidebar) %><% } %>`,
    helper: `export const sidebar = () => 'side'\nexport const card = (a, b) => a + b()`,
  },
}

const ownHelper = (name: string): Program => ({
  view: `<%= ${name}('x') %> <%= linkTo('a', '/') %>`,
  helper: `export const ${name} = (value) => 'own ' + value`,
})

/** Names that a later release gave a meaning to. */
const LATER_HELPERS = [
  'layout',
  'currentPage',
  'cspNonce',
  'imageUrl',
  'relativeTime',
  'tokenList',
  'fragment',
  'defer',
]
const LATER_MEMBERS = ['actionName', 'readForm', 'renderStream', 'fragment']
const LATER_STATICS = ['beforeAction', 'rescueFrom', 'localizeWith']

const each = (names: string[], kind: string, programFor: (name: string) => Program) =>
  Object.fromEntries(names.map((name) => [`${kind}_${name.toLowerCase()}`, programFor(name)]))

const OWN_NAMES: Record<string, Program> = {
  ...each(LATER_HELPERS, 'own_helper', ownHelper),
  ...each(LATER_HELPERS, 'own_local', (name) => ({ view: `<%= ${name} %>`, locals: `{ ${name}: 'own' }` })),
  ...each(LATER_HELPERS, 'own_function', (name) => ({ view: `<%= ${name}() %>`, locals: `{ ${name}: () => 'own' }` })),
  ...each(LATER_HELPERS, 'absent_local', (name) => ({
    view: `<%= typeof ${name} === 'undefined' ? 'none' : ${name} %>`,
  })),
  ...each(LATER_HELPERS, 'own_state', (name) => ({
    view: '<%= read() %>',
    helper: `export function read() { this.${name} ??= 'own'; return this.${name} }`,
  })),
  ...each(LATER_MEMBERS, 'own_member', (name) => ({ view: `<%= controller.${name} %>`, members: `${name} = 'own'` })),
  ...each(LATER_MEMBERS, 'absent_member', (name) => ({
    view: '<%= controller.read() %>',
    members: `read() { return this.${name} ?? 'none' }`,
  })),
  ...each(LATER_STATICS, 'own_static', (name) => ({
    view: '<%= controller.constructor.seen %>',
    members: `static seen = ''\nstatic ${name}(text) { this.seen = text }\nstatic { this.${name}('own') }`,
  })),
  own_nonce_helper: {
    view: `<%= jsonScriptTag('a', 1) %><%= javascriptIncludeTag('https://example.com/a.js') %><%= cspNonce({ n: 1 }) %>`,
    helper: 'export const cspNonce = (request) => request.n',
  },
  own_form_builder_setting: {
    view: form(`<%= f.textField('a') %>`),
    members: `static defaultFormBuilder = 'bootstrap'`,
  },
}

const STANDARD_HELPERS: Record<string, Program> = {
  links: {
    view: `<%= linkTo('<', '/a?b=1&c', { class: ['x', { y: true }], data: { a: 1 } }) %><%= linkToIf(false, 'a', '/') %><%= mailTo('a@example.com') %><%= buttonTo('Go', '/a', { method: 'delete' }) %>`,
  },
  tags_and_classes: {
    view: `<%= contentTag('p', a, { class: { on: a, off: !a }, title: a }) %><%= tag('br') %><%= classNames('a', { b: a }) %><%= safeJoin([a, raw('<i>')], '<') %>`,
    locals: `{ a: '"<' }`,
  },
  numbers: {
    view: '<%= numberToCurrency(1234.5) %> <%= numberToHumanSize(2048) %> <%= numberWithDelimiter(1e6) %> <%= numberToPercentage(3.14159, { precision: 1 }) %>',
  },
  texts: {
    view: `<%= truncate('one two three', { length: 9 }) %> <%= pluralize(2, 'person') %> <%= simpleFormat('a\\n\\nb') %> <%= highlight('a b', 'b') %> <%= toSentence(['a', 'b', 'c']) %> <%= cycle('x', 'y') %><%= cycle('x', 'y') %>`,
  },
  times: { view: `<%= timeTag(new Date(0), 'then') %> <%= distanceOfTimeInWords(new Date(0), new Date(7200000)) %>` },
  routes: {
    view: `<%= ticketPath(ticket) %> <%= notePath(ticket, 4, { q: 'a b' }) %> <%= rootUrl() %> <%= domId(ticket) %>`,
    members: ROUTES,
    locals: TICKET,
  },
  form_with_model: {
    view: form(
      `<%= f.label('title') %><%= f.textField('title') %><%= f.checkBox('open') %><%= f.select('size', ['S', 'M']) %><%= f.textArea('body') %><%= f.dateField('due') %><%= f.radioButton('size', 'M') %><%= f.fieldsFor('owner', (o) => o.textField('name')) %><%= f.errors('title') %><%= f.submit() %>`,
      `model: ticket, url: '/t'`,
    ),
    locals: TICKET,
  },
  form_with_token: {
    view: `${form('')}<%= csrfMetaTags() %>`,
    members: `static { this.helperMethod('csrfToken') }\ncsrfToken() { return 't<' }`,
  },
  form_builder_stubbed: {
    view: form(`<% f.textField = () => 'stub' %><%= f.textField('a') %>`),
  },
  field_tags: {
    view: `<%= textFieldTag('a[b]', '<') %><%= selectTag('s', optionsForSelect(['a', ['B', 2]], 2)) %><%= checkBoxTag('c', '1', true) %><%= submitTag() %>`,
  },
  code_attribute_literal: { view: `<%= linkTo('a', '/', { onclick: 'go()' }) %>` },
  code_attribute_from_helper: {
    view: form(`<%= f.label('t', { ...shown('open') }) %>`),
    helper: `export const shown = (v) => ({ 'x-show': v })`,
  },
  code_attribute_assigned: { view: form(`<% const a = {}; a.onclick = 'go()' %><%= f.submit(a) %>`) },
  code_attribute_constant: { view: `<% const a = { 'v-if': 'on' } %><%= contentTag('p', 'x', a) %>` },
  code_attribute_local: {
    view: `<%= contentTag('p', 'x', a) %>`,
    members: `show(id) { return this.render('show', { a: { onclick: 'go(' + id + ')' } }) }`,
    run: 'controller.show(3)',
  },
}

export const PROGRAMS = { ...LANGUAGE, ...DECLARATIONS, ...OWN_NAMES, ...STANDARD_HELPERS }
