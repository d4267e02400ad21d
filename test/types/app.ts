/** An application in which every line that must fail names its error. */
export const APP = {
  'app/models.ts': `
    export interface User { name: string }
    export default class Event { id = 1; time = new Date() }`,
  'app/helpers/application_helper.ts': `
    import { type View } from 'unplugin-view-helpers/runtime'
    /** The site's name. */
    export function siteName() { return 'Events' }
    export function first<T>(items: T[]) { return items[0] as T }
    export function pad(text: string): string
    export function pad(count: number): number
    export function pad(value: unknown) { return value }
    export const perPage = 20
    export function greeting(this: View, polite: boolean) {
      this.formatTime('now') // TS2345
      this.noSuchHelper() // TS2339
      this.currentUser().age // TS2339
      this.contentFor('head', this.raw('<b>'))
      return \`\${polite} \${this.currentUser().name} \${this.siteName()} \${this.controller.params.id}\`
    }`,
  'app/helpers/formatted_time_helper.ts': `
    export function formatTime(time: Date | null, format: 'long' | 'short' = 'long') { return \`\${time} \${format}\` }`,
  'app/helpers/events_helper.ts': `
    import type { View } from 'unplugin-view-helpers/runtime'
    import type { EventsController } from '../controllers/events_controller.js'
    export function card(this: View<EventsController>) {
      this.auditLog() // TS2339
      this.render('show') // TS2554
      return this.render('show', { title: this.formatTime(null) + this.greeting(true) + this.controller.title })
    }`,
  'app/helpers/admin/users_helper.ts': `
    import type { HelperModule } from 'unplugin-view-helpers/runtime'
    export default {
      auditLog(limit = 10) { return [this.siteName(), limit] },
      get level() { return 3 },
    } satisfies HelperModule`,
  'lib/blind.ts': `export const blind = (count: number) => count > 2`,
  'app/controllers/application_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    import type { User } from '../models.js'
    export abstract class ApplicationController extends Controller {
      static override routes = defineRoutes({ events: '/events', event: '/events/:id' })
      static {
        this.helperMethod('currentUser', 'secret', 'section', 'later')
        this.helperAttr('title', 'params')
      }
      title = 'Untitled'
      protected currentUser(): User { return { name: this.secret(1) } }
      private secret(key: number) { return String(key) }
      protected abstract section(): string
    }`,
  'app/controllers/events_controller.ts': `
    import * as Blind from '../../lib/blind.js'
    import { ApplicationController } from './application_controller.js'
    export class EventsController extends ApplicationController {
      static {
        this.helper('formatted_time', Blind, () => ({
          mice(count: number): string {
            this.auditLog() // TS2339
            return this.formatTime(null) + count
          },
        }))
      }
      protected section() { return 'events' as const }
      later(flag: boolean) { return flag }
      index() {
        this.helpers.title = 'Events'
        this.helpers.formatTime(1) // TS2345
        this.helpers.auditLog() // TS2339
        this.render('show') // TS2554
        this.render('show', { title: 1 }) // TS2322
        return this.render('show', { title: this.helpers.greeting(true) })
      }
    }`,
  'app/controllers/admin/users_controller.ts': `
    import { ApplicationController } from '../application_controller.js'
    export default class UsersController extends ApplicationController {
      protected section() { return 'admin' }
    }`,
  'app/views/events/show.ejs': `<%# locals: { title: string, event?: import('../../models.js').default } %><%= title %>`,
  'app/views/events/index.ejs': 'Declares nothing',
  'app/views/application/index.ejs': '<%# locals: { count: number } %>',
  'app/views/shared/note.html.ejs':
    '<%# locals: { text?: SafeHtml, of?: NotInScope, form?: FormBuilder<{ id: number }> } %>',
  'use.ts': `
    import { Controller, raw, View } from 'unplugin-view-helpers/runtime'
    import UsersController from './app/controllers/admin/users_controller.js'
    import { ApplicationController } from './app/controllers/application_controller.js'
    import { EventsController } from './app/controllers/events_controller.js'
    import { greeting } from './app/helpers/application_helper.js'
    import Event from './app/models.js'
    const events = new EventsController()
    const users = new UsersController()

    events.helpers.formatTime(new Date(), 'short').toUpperCase()
    events.helpers.formatTime(new Date(), 'tiny') // TS2345
    events.helpers.siteName().toFixed() // TS2551
    events.helpers.first([1]).toFixed()
    events.helpers.pad(1).toFixed(events.helpers.pad('a').length + events.helpers.perPage)
    events.helpers.blind('3') // TS2345
    events.helpers.mice(3).trim()
    events.helpers.mice() // TS2554
    events.helpers.card()
    events.helpers.auditLog() // TS2339
    users.helpers.auditLog(users.helpers.level)
    users.helpers.auditLog('1') // TS2345
    users.helpers.formatTime(null) // TS2339
    users.helpers.mice(3) // TS2339

    events.helpers.currentUser().name.trim()
    events.helpers.secret('1') // TS2345
    events.helpers.section() satisfies 'events'
    users.helpers.section() satisfies 'events' // TS1360
    events.helpers.later(1) // TS2345
    users.helpers.later(1)
    events.helpers.title = 1 // TS2322
    events.helpers.params.id satisfies number // TS1360
    events.helpers.index() // TS2339
    events.currentUser() // TS2445

    events.helpers.raw('<b>')
    events.helpers.raw() // TS2554
    events.helpers.linkTo('Events', events.helpers.eventsPath())
    events.helpers.formWith({ url: '/' }, (form) => form.noSuchField()) // TS2339
    users.helpers.eventPath({ id: 1 }).trim()
    users.helpers.eventsUrl() satisfies number // TS1360
    users.helpers.userPath() // TS2339

    EventsController.helpers.formatTime(null)
    EventsController.helpers.formatTime(1) // TS2345
    EventsController.helpers.auditLog() // TS2339
    UsersController.helpers.auditLog()
    UsersController.helpers.formatTime(null) // TS2339
    ApplicationController.helpers.greeting(true)
    ApplicationController.helpers.formatTime(null) // TS2339

    events.render('show', { title: 'A', event: new Event(), forTheLayout: 1 }, { layout: false })
    events.render('show', {}) // TS2345
    events.render('show', { title: 'A', event: 1 }) // TS2322
    events.render('show.ejs') // TS2554
    events.renderAsync('show', {}) // TS2345
    events.render('index')
    users.render('index') // TS2554
    users.render('show')
    users.render('events/show', {}) // TS2345
    users.render('/events/show', {}) // TS2345
    users.render('shared/note')
    users.render('shared/note', { text: raw(''), of: 1 })
    users.render('shared/note.html', { text: '' }) // TS2322
    users.render('shared/note', { form: {} }) // TS2740
    users.render(String(Math.random()), { anything: 1 })
    interface Shown { title: string }
    events.render('show', { title: 'A' } as Shown)

    export const asParent: ApplicationController = events
    export const classes: (typeof Controller)[] = [EventsController, UsersController]
    export const view: View = users.helpers
    export const inferred = events.helpers
    greeting.call(users.helpers, true)
    type Aliased = View<UsersController>
    ;(users.helpers as Aliased).greeting(true)
    new EventsController.viewContextClass(events).formatTime(null)
    export const narrowed = (value: unknown) => value instanceof View && value.siteName()`,
}
