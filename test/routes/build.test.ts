import { describe, expect, test } from 'vitest'
import { build, buildError, bundle, MODES } from '../support/index.js'

const FILES = {
  'app/routes.ts': `
    import { defineRoutes, resource, resources } from 'unplugin-view-helpers/runtime'
    const READ = ['index', 'show'] as const
    const comments = resources('comments', { only: READ })
    export const routes = defineRoutes({
      root: '/',
      ...resources('tickets', { member: { close: 'post' } }, comments),
      ...resource('session', { only: 'new' }),
      admin: defineRoutes(resources('people', { only: 'edit' })).mount('/admin'),
    })`,
  'app/views/site/links.ejs': `<%# locals: {} %><%= [
    closeTicketPath(1), ticketCommentPath({ id: 1 }, { id: 2 }), newSessionPath(), admin.editPersonPath(3)
  ].join(' ') %>`,
  'app/controllers/site_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { routes } from '../routes.js'
    export class SiteController extends Controller { static routes = routes }`,
  'entry.ts': `export * from './app/controllers/site_controller.js'`,
}

describe.each(MODES)('%s mode', (mode) => {
  test("a view has the resources' helpers", async () => {
    const { exports, warnings } = await build(FILES, { mode, strict: true })
    expect(warnings).toEqual([])
    expect(new exports.SiteController().render('links')).toBe(
      '/tickets/1/close /tickets/1/comments/2 /session/new /admin/people/3/edit',
    )
  })

  test('the helper of an action that is left out fails the build', async () => {
    const files = { ...FILES, 'app/views/site/links.ejs': '<%# locals: {} %><%= newTicketCommentPath(1) %>' }
    expect(await buildError(files, { mode })).toMatch(/links\.ejs:1:22[\s\S]*newTicketCommentPath/)
  })
})

test('an app with plain routes bundles none of the rules for resources', async () => {
  const routes = `import { defineRoutes } from 'unplugin-view-helpers/runtime'
    export const routes = defineRoutes({ root: '/' })`
  const rules = /crisis|standard action|"collection"/
  expect((await bundle(FILES)).code).toMatch(rules)
  expect((await bundle({ ...FILES, 'app/routes.ts': routes, 'app/views/site/links.ejs': '' })).code).not.toMatch(rules)
})
