const SHELL = `<h1><%= title %></h1>
<% for (const row of rows) { %><p><%= linkTo(row.name, '/rows/' + row.id) %> <%= numberToCurrency(row.id) %></p><% } %>`
const BLOCK = `<%= defer(async ({ signal }) => { %><b><%= await query(signal) %></b><% }, { fallback: 'Loading' }) %>`
const WORDS = '<ul><% for (const tag of tags) { %><li><%= tag %></li><% } %></ul>'
const LINKS = `<% for (const row of rows.slice(0, 5)) { %><p><%= linkTo(row.name, '/rows/' + row.id) %></p><% } %>`

const controller = (actions: string): string => `
  import { Controller } from 'unplugin-view-helpers/runtime'
  export { action } from 'unplugin-view-helpers/express'
  export const locals = {}
  export class PagesController extends Controller { ${actions} }`

export const ENTRY = 'app/controllers/pages_controller.js'

/** An app that uses neither feature. */
export const PLAIN_APP: Record<string, string> = {
  [ENTRY]: controller(''),
  'app/views/plain.ejs': SHELL,
  'app/views/words.ejs': WORDS,
  'app/views/links.ejs': LINKS,
}

export const STREAMING_APP: Record<string, string> = {
  ...PLAIN_APP,
  [ENTRY]: controller('show() { return this.renderStream(this.params.view, locals) }'),
  'app/views/deferring.ejs': SHELL + BLOCK.repeat(3),
  'app/views/large/words.ejs': `<%= fragment('top', () => { %>${WORDS}<% }) %>${SHELL}`,
  'app/views/large/links.ejs': `<%= fragment('top', () => { %>${LINKS}<% }) %>${SHELL}`,
}
