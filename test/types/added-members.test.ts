import { expect, test } from 'vitest'
import { generate, surprises, typedProject } from './support.js'

const PARENT = `import { ApplicationController } from './application_controller.js'`

test("an app's own readForm and actionName keep their types, and its other controllers get ours", async () => {
  const project = typedProject({
    'app/controllers/application_controller.ts': `
      import { Controller } from 'unplugin-view-helpers/runtime'
      export class ApplicationController extends Controller {}`,
    'app/controllers/old_controller.ts': `${PARENT}
      export class OldController extends ApplicationController {
        protected actionName = 1
        private readForm(count: number) { return count + this.actionName }
        show() { return this.readForm(2).toFixed() }
      }`,
    'app/controllers/new_controller.ts': `${PARENT}
      export class NewController extends ApplicationController {
        show() {
          this.readForm(2) // TS2345
          return this.actionName.trim()
        }
      }`,
  })
  expect(surprises(await generate(project))).toEqual([])
})
