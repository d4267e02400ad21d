import { expect, test } from 'vitest'
import { createProject } from '../support/index.js'
import { cli } from './support.js'

const FILES = {
  'app/controllers/events_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class EventsController extends Controller {
      static { this.beforeAction('requireLogin') }
      static { this.beforeAction('load') }
      requireLogin() { if (!this.params.user) return false }
      load() { return this.params.id }
      index() { return this.render('index', { name: 'Ann' }) }
    }`,
  'app/views/events/index.ejs': '<p><%= name %></p>\n<p><%= nmae %></p>\n<script>greet("<%= name %>")</script>',
  'app/views/layouts/application.ejs': '<main><%- body %></main>',
}

async function checked(files, ...flags) {
  const { code, out } = await cli(createProject(files), ['check', '--json', '--no-dts', ...flags])
  const places = JSON.parse(out).diagnostics.map(({ code, file, line }) => `${code} ${file.split('/').pop()}:${line}`)
  return { code, places }
}

test('check --defaults 0.3 lists each place that would change, and what would not build', async () => {
  expect(await checked(FILES, '--defaults', '0.3')).toEqual({
    code: 1,
    places: [
      ...[2, 3, 4].map((line) => `changed-by-defaults events_controller.ts:${line}`),
      'unknown-name index.ejs:2',
      'changed-by-defaults index.ejs:3',
    ],
  })
})

test('it counts them, and they fail the command only as warnings do', async () => {
  const project = createProject({ ...FILES, 'app/views/events/index.ejs': '' })
  const { code, out } = await cli(project, ['check', '--defaults', '0.3'])
  expect([code, out]).toEqual([0, expect.stringContaining('Under defaults 0.3, 3 places may behave differently.')])
  expect(out).toContain('will be wrapped in layouts/application')
  expect((await cli(project, ['check', '--defaults', '0.3', '--fail-on-warnings'])).code).toBe(1)
})

test('without the flag, check lists no change', async () => {
  expect(await checked(FILES)).toEqual({
    code: 0,
    places: ['unused-layout events_controller.ts:2', 'guard-does-not-halt events_controller.ts:3'],
  })
})
