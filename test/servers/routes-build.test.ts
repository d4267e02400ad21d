import { describe, expect, test } from 'vitest'
import { build, buildError, bundle, MODES } from '../support/index.js'

const FILES = {
  'app/routes.ts': `
    import { defineRoutes } from 'unplugin-view-helpers/runtime'
    const blog = defineRoutes({ post: '/posts/:id' })
    export const paths = { events: '/events', event: '/events/:id' } as const
    export const routes = defineRoutes({ ...paths, blog: blog.mount('/blog') }, { origin: process.env.NO_SUCH_ORIGIN })`,
  'app/helpers/tracked_helper.ts': `
    import { override } from 'unplugin-view-helpers/runtime'
    export const eventPath = override((inherited) => (id) => inherited(id, { from: 'mail' }))`,
  'app/views/site/links.ejs': `<%# locals: {} %><%= eventsPath() %> <%= eventPath(1) %> <%= blog.postPath(2) %>`,
  'app/controllers/site_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    import { routes } from '../routes.js'
    export class SiteController extends Controller { static routes = routes }
    export class AdminController extends SiteController {
      static routes = defineRoutes({ events: '/admin/events', users: '/admin/users' })
    }
    export class TrackedController extends AdminController {}
    export class ClearedController extends TrackedController { static { this.clearHelpers() } }`,
  'entry.ts': `export * from './app/controllers/site_controller.js'`,
}

describe.each(MODES)('%s mode', (mode) => {
  test("routes are inherited, lie beneath the app's helpers, and outlast clearHelpers", async () => {
    const { exports, warnings } = await build(FILES, { mode, strict: true })
    const links = (name: string) => new exports[`${name}Controller`]().render('links')
    expect(warnings).toEqual([])
    expect(links('Site')).toBe('/events /events/1 /blog/posts/2')
    expect(links('Admin')).toBe('/admin/events /events/1 /blog/posts/2')
    expect(links('Tracked')).toBe('/admin/events /events/1?from=mail /blog/posts/2')
    expect(links('Cleared')).toBe(links('Admin'))
    expect(exports.ClearedController.helpers.usersPath()).toBe('/admin/users')
    expect('usersPath' in exports.SiteController.helpers).toBe(false)
  })

  test("a misspelt route helper fails the build with the right one's name", async () => {
    const files = { ...FILES, 'app/views/site/links.ejs': '<%# locals: {} %><%= eventsPth() %>' }
    expect(await buildError(files, { mode })).toMatch(/links\.ejs:1:22[\s\S]*eventsPath/)
  })
})

test.each(['esbuild', 'rollup'] as const)(
  '%s leaves the routing code out where there are no routes',
  async (bundler) => {
    const entry = `import { Controller } from 'unplugin-view-helpers/runtime'\nexport class Bare extends Controller {}`
    const routingCodes = /bad-route|no-origin|missing-route-parameter/
    expect((await bundle(FILES, { bundler })).code).toMatch(routingCodes)
    expect((await bundle({ 'entry.ts': entry }, { bundler })).code).not.toMatch(routingCodes)
  },
)
