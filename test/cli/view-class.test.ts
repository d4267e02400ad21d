import { expect, test } from 'vitest'
import { createProject } from '../support/index.js'
import { cli } from './support.js'

test('inspect --code shows the class that each helper is on', async () => {
  const project = createProject({
    'app/helpers/money_helper.ts': 'export const price = () => 1',
    'app/controllers/orders_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
      export class OrdersController extends Controller {
        static { this.helper('all'); this.helperMethod('user') }
        user() {}
      }`,
  })
  const { out } = await cli(project, ['inspect', '--code', 'orders'])
  expect(out).toMatch(/class OrdersView extends AllHelpers \{\s+user\(\.\.\.args\) \{/)
  expect(out).not.toContain('price')
  expect((await cli(project, ['inspect', '--code', 'AllHelpers'])).out).toMatch(
    /class AllHelpers extends ParentView \{\s+static \{\s+defineHelper\(this, "price", _price\);/,
  )
})
