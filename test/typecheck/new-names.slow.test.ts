// The real `tsc` 7 on the names that 0.3 adds: they are typed in views, and an app that has its own keeps them.
import { expect, test } from 'vitest'
import { checkMarked } from './support.js'

const HELPERS = `relativeTime tagAttributes imagePath imageUrl assetUrl javascriptTag tokenList fieldSetTag
  groupedCollectionSelect cspMetaTag pictureTag autoDiscoveryLinkTag fragment defer`.split(/\s+/)
const MEMBERS = ['actionName', 'readForm', 'renderStream', 'fragment', 'defer']
const STATICS = ['rescueFrom', 'localizeWith', 'defaultFormBuilder']
const IMPORT =
  "import { Controller, defineRoutes, resource, resources, type View } from 'unplugin-view-helpers/runtime'"

const each = (names: string[], write: (name: string) => string) => names.map(write).join('\n')

test('the helpers of resources and the new standard helpers are typed in views', () => {
  const { surprises } = checkMarked({
    'app/controllers/tickets_controller.ts': `${IMPORT}
      export class TicketsController extends Controller {
        static override routes = defineRoutes({
          ...resources('tickets', { member: { close: 'post' } }, resources('comments', { only: ['destroy'] })),
          ...resource('session', { only: ['new'] }),
        })
        show() { return this.render('show', { ticket: { id: 1, title: '', at: new Date(), open: true } }) }
      }`,
    'app/views/tickets/show.ejs': `<%= newTicketPath().trim() + closeTicketPath(ticket) + newSessionUrl() %>
      <%= ticketCommentPath(ticket, 2) %><%= «TS2554»closeTicketPath() %><%= ticketsPath().«TS2339»nope %>
      <%= relativeTime(ticket.at).trim() %><%= relativeTime(«TS2345»ticket) %><%= imagePath('a.png').«TS2339»nope %>
      <div <%= tagAttributes({ id: 'a' }) %>><%= tokenList('a', { b: «TS2774»ticket.title.trim }).trim() %></div>
      <%= fieldSetTag('a', () => { %>a<% }) %><%= javascriptTag('go()') %><%= cspMetaTag() %>
      <%= formWith({ model: ticket }, (f) => { %>
        <%= f.checkbox('open') %><%= f.checkbox(«TS2345»'opne') %><%= f.textarea(«TS2345»'titel') %>
      <% }) %>`,
  })
  expect(surprises()).toEqual([])
})

test("an app's own member, helper or local of such a name keeps its type", () => {
  const calls = each(HELPERS, (name) => `<%= ${name}(true).toFixed() %>`)
  const { surprises } = checkMarked(
    {
      'app/controllers/own_controller.ts': `${IMPORT}
      export class OwnController extends Controller {
        ${each(STATICS, (name) => `static ${name} = 1`)}
        ${each(MEMBERS, (name) => `private ${name} = 1`)}
        calls() { return this.render('calls', { n: this.helpers.relativeTime(true) + this.actionName + OwnController.rescueFrom }) }
      }
      export class MethodsController extends Controller {
        ${each(STATICS, (name) => `static ${name}(on: boolean) { return on }`)}
        ${each(MEMBERS, (name) => `${name}(on: boolean) { return on }`)}
      }`,
      'app/helpers/own_helper.ts': `${IMPORT}
      ${each(HELPERS, (name) => `export function ${name}(on: boolean) { return Number(on) }`)}
      export function both(this: View) { return this.tokenList(true).toFixed() }`,
      'app/views/own/calls.ejs': calls,
    },
    { compilerOptions: { noImplicitOverride: false } },
  )
  expect(surprises()).toEqual([])

  const locals = checkMarked({
    'app/controllers/pages_controller.ts': `${IMPORT}
      export class PagesController extends Controller {
        data() { return this.render('data', { ${each(HELPERS, (name) => `${name}: 1,`)} }) }
        calls() { return this.render('calls', { ${each(HELPERS, (name) => `${name}: (on: boolean) => Number(on),`)} }) }
        probes() { return this.render('probes') }
      }`,
    'app/views/pages/data.ejs': each(HELPERS, (name) => `<%= ${name}.toFixed() %>`),
    'app/views/pages/calls.ejs': calls,
    'app/views/pages/probes.ejs': each(HELPERS, (name) => `<%= typeof ${name} !== 'undefined' && ${name}.size %>`),
  })
  expect(locals.surprises()).toEqual([])

  const fromServer = checkMarked({
    'server.js': each(HELPERS, (name) => `app.locals.${name} = (on) => Number(on)`),
    'app/views/calls.ejs': calls,
  })
  expect(fromServer.surprises()).toEqual([])
})
