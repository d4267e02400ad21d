export const APP = {
  'app/models/event.ts': `export interface User { name: string; isAdmin: boolean }
export class Event {
  id = 1
  /** What the event is called. */
  name = ''
  time: Date | null = null
  created = new Date()
  host: User | undefined
  tags: string[] = []
}
export declare function findEvent(id?: string): Event | undefined`,
  'app/routes.ts': `import { defineRoutes } from 'unplugin-view-helpers/runtime'
export const routes = defineRoutes({
  events: '/events',
  event: '/events/:id',
  admin: defineRoutes({ report: '/reports/:year' }).mount('/admin'),
})`,
  'app/helpers/application_helper.ts': `import { html, type SafeHtml, type View } from 'unplugin-view-helpers/runtime'
/** Writes a day. */
export function formatTime(time: Date | null) {
  return time ? time.toISOString() : 'N/A'
}
export const card = (title: string, body: () => SafeHtml) => html\`\${title}\${body()}\`
export const later = async (body: () => Promise<SafeHtml>) => body()
export const list = <Item>(items: Item[], parts: { row(item: Item): SafeHtml }) => html\`\${items.map(parts.row)}\`
export const badge = (size: 'small' | 'large', options?: { tone: 'calm' | 'loud' }) => size + options?.tone
export async function isAllowed() { return true }
export function greeting(this: View) { return this.currentUser()?.name }`,
  'app/helpers/events_helper.ts': `import type { Event } from '../models/event.js'
export function titleOf(event: Event) { return event.name }`,
  'app/helpers/reports_helper.ts': 'export function auditLog() { return 1 }',
  'app/controllers/application_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
import type { User } from '../models/event.js'
import { routes } from '../routes.js'
export class ApplicationController extends Controller {
  static override routes = routes
  static {
    this.helperMethod('currentUser', 'isAdmin')
    this.helperAttr('visitor')
  }
  protected visitor: User | undefined
  protected currentUser(): User | undefined { return this.visitor }
  protected isAdmin() { return false }
  protected notFound() { return this.render('errors/missing', { advice: 'Go back.' }) }
}`,
  'app/controllers/reports_controller.ts': `import { ApplicationController } from './application_controller.js'
export class ReportsController extends ApplicationController {}`,
  'app/views/errors/missing.ejs': '<%= advice.trim() %>',
}

export function eventsController(members: string) {
  return {
    'app/controllers/events_controller.ts': `import { Event, findEvent, type User } from '../models/event.js'
import { ApplicationController } from './application_controller.js'
export class EventsController extends ApplicationController {
  static {
    this.helper(() => ({
      shout(text: string): string { return text.toUpperCase() },
    }))
  }
${members}
}`,
  }
}

export const EVENT = `import('../../models/event.js').Event`
