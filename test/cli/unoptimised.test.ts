import { expect, test } from 'vitest'
import { createProject } from '../support/index.js'
import { cli } from './support.js'

const project = createProject({
  'app/helpers/application_helper.ts': 'export const price = () => 1\nexport function chain() { return this }',
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}
    export class OrdersController extends ApplicationController {}
    export class UsersController extends ApplicationController {}`,
  'app/views/orders/index.ejs': '<h1>Orders</h1>\n<%= chain().price() + price() %>',
  'app/views/users/index.ejs': '<%= price() %>',
})

test('inspect says what was not optimised, where and why', async () => {
  const { out } = await cli(project, ['inspect', 'orders'])
  expect(out).toMatch(
    /\n\nNot optimised\n {2}app\/views\/orders\/index.ejs:2 {2}.+\n {4}.*"chain".*application_helper.ts:2.*\n$/,
  )
  expect(JSON.parse((await cli(project, ['inspect', '--json'])).out).unoptimised).toMatchObject([
    { view: 'orders/index', file: 'app/views/orders/index.ejs', line: 2, why: expect.stringContaining('"chain"') },
  ])
})

test("inspect leaves out the views of other controllers' folders", async () => {
  expect((await cli(project, ['inspect', 'users'])).out).not.toContain('Not optimised')
})
