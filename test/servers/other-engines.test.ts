import { Eta } from 'eta'
import { describe, expect, test } from 'vitest'
import { build, createProject, MODES } from '../support/index.js'

const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { jsx: 'react-jsx', jsxImportSource: 'hono/jsx' } }),
  'app/helpers/events_helper.ts': `
    import { html } from 'unplugin-view-helpers/runtime'
    export function eventLink(event) { return html\`<a href="\${this.eventPath(event)}">\${event.name}</a>\` }`,
  'app/controllers/events_controller.tsx': `
    import { raw } from 'hono/html'
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    const Page = ({ h, event }) => <p>{h.currentUser()}: {raw(h.eventLink(event))}</p>
    export class EventsController extends Controller {
      static routes = defineRoutes({ event: '/events/:id' })
      static { this.helperMethod('currentUser') }
      protected currentUser() { return '<Ann>' }
      show() { return (<Page h={this.helpers} event={{ id: this.params.id, name: 'R&D' }} />).toString() }
    }`,
  'entry.ts': `
    export { action } from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/events_controller.js'`,
}

const PAGE = '<p>&lt;Ann&gt;: <a href="/events/1">R&amp;D</a></p>'

describe.each(MODES)('%s mode', (mode) => {
  test('a JSX view and an Eta template use controller.helpers', async () => {
    const { action, EventsController } = (await build(createProject(FILES).use('hono'), { mode, strict: true })).exports
    const response = await action(EventsController, 'show')(new Request('https://example.com/?id=1'))
    expect(await response.text()).toBe(PAGE)

    const template = '<p><%= it.h.currentUser() %>: <%~ it.h.eventLink(it.event) %></p>'
    const data = { h: new EventsController().helpers, event: { id: 1, name: 'R&D' } }
    expect(new Eta().renderString(template, data)).toBe(PAGE)
  })
})
