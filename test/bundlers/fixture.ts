/** One TypeScript app for every bundler, and for the installed package. */
export const FIXTURE = {
  'lib/blind.ts': `export const blind = (count: number): string => count + ' blind'`,
  'lib/names.ts': `export const SHARED = ['formatted_time'] as const`,
  'app/helpers/application_helper.ts': `
    import { html, type View } from 'unplugin-view-helpers/runtime'
    export const siteName = (): string => 'Events'
    export function card(this: View, title: string, block: () => unknown) {
      return html\`<section><h2>\${title}</h2>\${block()}</section>\`
    }`,
  'app/helpers/formatted-time.helper.ts': `
    export function formatTime(time: Date | null, blank = 'N/A'): string {
      return time ? time.toISOString().slice(11, 16) : blank
    }`,
  'app/helpers/admin/api_keys_helper.ts': `
    import { override } from 'unplugin-view-helpers/runtime'
    export const mask = (key: string): string => key.slice(0, 2) + '***'
    export const siteName = override((inherited) => function (this: unknown) {
      return inherited.call(this) + ' admin'
    })`,
  'app/controllers/application_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { SHARED } from '../../lib/names.js'
    export abstract class ApplicationController extends Controller {
      static {
        this.helper(...SHARED)
        this.helperMethod('currentUser')
        this.helperAttr('title')
      }
      title: string = 'Untitled'
      protected currentUser(): { name: string } { return { name: 'Ann <a>' } }
    }`,
  'app/controllers/events_controller.ts': `
    import * as Blind from '../../lib/blind.js'
    import { ApplicationController } from './application_controller.js'
    export class EventsController extends ApplicationController {
      static { this.helper(Blind, () => ({ mice(): string { return 'mice' } })) }
      index(): string {
        this.title = 'All'
        return this.render('index', { events: [{ name: 'Q&A', time: new Date(41400000) }, { name: 'Gala', time: null }] })
      }
    }`,
  'app/controllers/admin/api_keys_controller.ts': `
    import { ApplicationController } from '../application_controller.js'
    export class APIKeysController extends ApplicationController {
      show(): string { return this.render('show', { key: 'secret' }) }
    }`,
  'app/views/layouts/application.ejs': `<title><%= title %> | <%= siteName() %></title><%= currentUser().name %><%- body %>`,
  'app/views/events/index.ejs': `<%= card(blind(3) + ' ' + mice(), () => { %><% for (const event of events) { %><%- include('event', { event }) %><% } %><% }) %>`,
  'app/views/events/event.ejs': `<p><%= formatTime(event.time) %> <%= event.name %></p>`,
  'app/views/admin/api_keys/show.html.ejs': `<%= linkTo(mask(key), '/keys') %>`,
  'entry.ts': `
    import { APIKeysController } from './app/controllers/admin/api_keys_controller.js'
    import { EventsController } from './app/controllers/events_controller.js'
    console.log(new EventsController().index())
    console.log(new APIKeysController().show())`,
}

export const FIXTURE_OUTPUT = `\
<title>All | Events</title>Ann &lt;a&gt;<section><h2>3 blind mice</h2><p>11:30 Q&amp;A</p><p>N/A Gala</p></section>
<title>Untitled | Events admin</title>Ann &lt;a&gt;<a href="/keys">se***</a>
`

/** Each means something to a glob, a URL, a replacement pattern or a string literal. */
const NAMES = ['two words', 'café', '(a)', '[id]', "it's", '100%', 'a%20b', '$&', 'a+b', 'c#']

export const ODD_NAMES = {
  ...Object.fromEntries(NAMES.map((name, index) => [`app/views/home/${name}.ejs`, `${index}`])),
  'entry.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    class HomeController extends Controller {}
    export const page = () => ${JSON.stringify(NAMES)}.map((name) => new HomeController().render('home/' + name)).join()`,
}

export const ODD_NAMES_PAGE = [...NAMES.keys()].join()
