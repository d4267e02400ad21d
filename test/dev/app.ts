import { mkdirSync, renameSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, vi } from 'vitest'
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
  'lib/note.txt': 'noted',
  'lib/unrelated.ts': 'export const unrelated: number = 1',
  'entry.ts': `
    import { HomeController } from './app/controllers/home_controller.js'
    export { unrelated } from './lib/unrelated.js'
    export const page = () => new HomeController().render('index')`,
}

/** A file's new text, or `undefined` to remove it. */
export type Change = [file: string, text: string | undefined]
type Step = [what: string, change: Change, outcome: string | RegExp]

const write = (file: string, text: string): Change => [file, text]
const remove = (file: string): Change => [file, undefined]

/** A working day. Each outcome is the page, or a pattern for the error, and differs from the one before. */
export const STEPS: Step[] = [
  ['edit a helper', write('app/helpers/red_helper.ts', `export const colour = () => 'crimson'`), 'crimson'],
  ['edit a constant that was only read', write('lib/names.ts', `export const NAMES = ['blue']`), 'blue'],
  ['edit a view', write('app/views/home/index.ejs', '<%= colour() %>!'), 'blue!'],
  ['add a default helper', write('app/helpers/home_helper.ts', `export const colour = () => 'own'`), 'own!'],
  ['take an export from it', write('app/helpers/home_helper.ts', 'export const other = () => 1'), 'blue!'],
  ['give it one', write('app/helpers/home_helper.ts', `export const colour = () => 'again'`), 'again!'],
  ['empty it', write('app/helpers/home_helper.ts', 'export {}'), 'blue!'],
  ['give it back', write('app/helpers/home_helper.ts', `export const colour = () => 'back'`), 'back!'],
  ['remove it', remove('app/helpers/home_helper.ts'), 'blue!'],
  ['add a layout in a new folder', write('app/views/layouts/application.ejs', '[<%- body %>]'), '[blue!]'],
  ['edit the layout', write('app/views/layouts/application.ejs', '(<%- body %>)'), '(blue!)'],
  ['remove the layout', remove('app/views/layouts/application.ejs'), 'blue!'],
  [
    'include a file that is no view',
    write('app/views/home/index.ejs', `<%- include('../../../lib/note.txt') %>`),
    'noted',
  ],
  ['edit that file', write('lib/note.txt', '<%= colour() %> note'), 'blue note'],
  ['remove it', remove('lib/note.txt'), /note\.txt/],
  ['put it back', write('lib/note.txt', 'back'), 'back'],
  ['break the view', write('app/views/home/index.ejs', '<%= colour( %>'), /index\.ejs:1:/],
  ['mend it', write('app/views/home/index.ejs', '<%= colour() %>?'), 'blue?'],
  [
    'name a missing helper in the parent',
    write('app/controllers/application_controller.ts', parent(`this.helper('deep/green')`)),
    /deep\/green/,
  ],
  ['add that helper', write('app/helpers/deep/green_helper.ts', `export const colour = () => 'green'`), 'green?'],
  ['rename its export', write('app/helpers/deep/green_helper.ts', `export const hue = () => 'green'`), 'blue?'],
  ['break the helper', write('app/helpers/deep/green_helper.ts', 'export const colour = ('), /green_helper\.ts/],
  ['mend it', write('app/helpers/deep/green_helper.ts', `export const colour = () => 'lime'`), 'lime?'],
  ['edit the parent', write('app/controllers/application_controller.ts', parent(`this.helper('red')`)), 'crimson?'],
]

export const FAILED = 'failed: '

/** `actual` is the page, or `FAILED` and the error. */
export function expectOutcome(actual: string, outcome: string | RegExp, message: string) {
  if (typeof outcome === 'string') expect(actual, message).toBe(outcome)
  else expect(actual, message).toMatch(new RegExp(`^${FAILED}[^]*${outcome.source}`))
}

/** Makes a change in one step, so that no build sees the file empty. */
export function apply(project: Project, [file, text]: Change) {
  if (text === undefined) return project.remove(file)
  project.write({ '../draft': text })
  mkdirSync(dirname(project.path(file)), { recursive: true })
  renameSync(project.path('../draft'), project.path(file))
}

/**
 * Chokidar, which Vite and Rollup watch with, drops a change that comes within 100 ms of another to the same file. Rollup
 * also stops watching a changed file and starts again, and a save between the two is lost. A busy machine widens both gaps.
 */
const TYPING_TIME = 600

const TICK = 25

/** Waits until a watcher has been idle for so long. It counts ticks, so that a busy process waits longer. */
export async function pause(time = TYPING_TIME, isBusy = () => false) {
  for (let idle = 0; idle < time; idle = isBusy() ? 0 : idle + TICK) await setTimeout(TICK)
}

/** Makes a change when a watcher is ready for it. Tests that use it run concurrently, so that their pauses overlap. */
export async function save(project: Project, change: Change, whenReady = pause) {
  // Rolldown starts no build for a new folder, so its watcher must reach the folder before the file does.
  if (change[1] !== undefined) mkdirSync(dirname(project.path(change[0])), { recursive: true })
  await whenReady()
  apply(project, change)
}

export function eventually<Value>(check: () => Value | Promise<Value>, timeout = 60_000) {
  return vi.waitFor(check, { timeout, interval: 20 })
}

/** No watcher says when it is ready, so this saves a file until `isNoticed`. No other edit is repeated. */
export async function warmUp(project: Project, file: string, isNoticed: () => boolean) {
  await vi.waitFor(
    async () => {
      // esbuild compares the text, so a script gets one more line. A view's page must stay the same.
      await save(project, [file, project.read(file) + (file.endsWith('.ts') ? '\n' : '')])
      await eventually(() => expect(isNoticed(), 'the watcher has started').toBe(true), 3000)
    },
    { timeout: 120_000 },
  )
}
