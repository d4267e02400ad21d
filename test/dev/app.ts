import { expect } from 'vitest'
import type { Project } from '../support/index.js'

const parent = (declarations: string) => `
  import { Controller } from 'unplugin-view-helpers/runtime'
  import { NAMES } from '../../lib/names.js'
  export class ApplicationController extends Controller { static { this.helper(NAMES); ${declarations} } }`

export const APP = {
  'lib/names.ts': `export const NAMES = ['red']`,
  'app/helpers/red_helper.ts': `export const colour = () => 'red'`,
  'app/helpers/blue_helper.ts': `export const colour = () => 'blue'`,
  'app/controllers/application_controller.ts': parent(''),
  'app/controllers/home_controller.ts': `
    import { ApplicationController } from './application_controller.js'
    export class HomeController extends ApplicationController {}`,
  'app/views/home/index.ejs': '<%= colour() %>',
  'lib/unrelated.ts': 'export const unrelated: number = 1',
  'entry.ts': `
    import { HomeController } from './app/controllers/home_controller.js'
    export { unrelated } from './lib/unrelated.js'
    export const page = () => new HomeController().render('index')`,
}

type Step = [what: string, change: (project: Project) => void, outcome: string | RegExp]

const write = (file: string, text: string) => (project: Project) => project.write({ [file]: text })
const remove = (file: string) => (project: Project) => project.remove(file)

/** A working day. Each outcome is the page, or a pattern for the error, and differs from the one before. */
export const STEPS: Step[] = [
  ['edit a helper', write('app/helpers/red_helper.ts', `export const colour = () => 'crimson'`), 'crimson'],
  ['edit a constant that was only read', write('lib/names.ts', `export const NAMES = ['blue']`), 'blue'],
  ['edit a view', write('app/views/home/index.ejs', '<%= colour() %>!'), 'blue!'],
  ['add a default helper', write('app/helpers/home_helper.ts', `export const colour = () => 'own'`), 'own!'],
  ['take an export from it', write('app/helpers/home_helper.ts', 'export const other = () => 1'), 'blue!'],
  ['give it back', write('app/helpers/home_helper.ts', `export const colour = () => 'back'`), 'back!'],
  ['remove it', remove('app/helpers/home_helper.ts'), 'blue!'],
  ['add a layout in a new folder', write('app/views/layouts/application.ejs', '[<%- body %>]'), '[blue!]'],
  ['edit the layout', write('app/views/layouts/application.ejs', '(<%- body %>)'), '(blue!)'],
  ['remove the layout', remove('app/views/layouts/application.ejs'), 'blue!'],
  ['break the view', write('app/views/home/index.ejs', '<%= colour( %>'), /index\.ejs:1:/],
  ['mend it', write('app/views/home/index.ejs', '<%= colour() %>?'), 'blue?'],
  [
    'name a missing helper in the parent',
    write('app/controllers/application_controller.ts', parent(`this.helper('deep/green')`)),
    /deep\/green/,
  ],
  ['add that helper', write('app/helpers/deep/green_helper.ts', `export const colour = () => 'green'`), 'green?'],
  ['break the helper', write('app/helpers/deep/green_helper.ts', 'export const colour = ('), /green_helper\.ts/],
  ['mend it', write('app/helpers/deep/green_helper.ts', `export const colour = () => 'lime'`), 'lime?'],
  ['edit the parent', write('app/controllers/application_controller.ts', parent(`this.helper('red')`)), 'crimson?'],
]

export const FAILED = 'failed: '

/** Waits until `current`, which gives the page or `FAILED` and the error, comes to the outcome. */
export async function expectOutcome(current: () => Promise<string>, outcome: string | RegExp, message: string) {
  const polled = expect.poll(current, { timeout: 30_000, interval: 25, message })
  if (typeof outcome === 'string') await polled.toBe(outcome)
  else await polled.toMatch(new RegExp(`^${FAILED}[^]*${outcome.source}`))
}
