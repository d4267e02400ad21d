// A small app whose controller under test is `EventsController`, and what that controller answers.
import { expect } from 'vitest'
import { build, createProject } from '../support/index.js'

export const RUNTIME = `import { Controller, override } from 'unplugin-view-helpers/runtime'\n`
export const EVENTS = 'app/controllers/events_controller.ts'

const NAMES = ['who', 'alpha', 'beta', 'user']

export function appWith(source, files = {}) {
  return createProject({
    'app/helpers/alpha_helper.ts': `export const who = () => 'alpha'\nexport function alpha() { return 'a' }`,
    'app/helpers/beta_helper.ts': `export const who = () => 'beta'\nexport function beta() { return 'b' }`,
    'app/views/shared/probe.ejs': NAMES.map((name) => `<%- typeof ${name} === 'function' ? ${name}() : '-' %>`).join(
      ' ',
    ),
    'entry.ts': `export * from './app/controllers/events_controller'`,
    ...(source && { [EVENTS]: RUNTIME + source }),
    ...files,
  })
}

/** An `EventsController` with this static block, and this code before it. */
export function events(declarations, before = '') {
  return `${before}
export class EventsController extends Controller {
  static { ${declarations} }
  protected user() { return 'ann' }
}`
}

/** What `who`, `alpha`, `beta` and `user` give, with a dash for a helper that the view lacks. */
export function answerOf(Class) {
  const { helpers } = new Class()
  const answer = NAMES.map((name) => helpers[name]?.() ?? '-').join(' ')
  expect(new Class().render('shared/probe'), 'through a template').toBe(answer)
  return answer
}

export function buildApp(project, options = {}) {
  return build(project, { standardHelpers: false, ...options })
}

export function holdsResolver(code) {
  return code.includes('declarationCount')
}
