import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { run } from '../../src/cli/run.js'
import { BUILT_PACKAGE, createProject, type Files, installPackage, type Project } from '../support/index.js'

export const APP = {
  'app/helpers/application_helper.ts': `export const siteName = () => 'Events'\nexport const label = () => 'plain'`,
  'app/helpers/events_helper.ts': `import { override } from 'unplugin-view-helpers/runtime'

export const label = override((inherited) => () => inherited())
export function raw() {}`,
  'app/controllers/application_controller.ts': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
export class ApplicationController extends Controller {
  static routes = defineRoutes({ home: '/' })
  static { this.helperMethod('currentUser'); this.helperAttr('title') }
  title = ''
  protected currentUser() {}
}`,
  'app/controllers/events_controller.ts': `import { ApplicationController } from './application_controller.js'
export class EventsController extends ApplicationController {
  static { this.helper(() => ({ mice() {} })) }
  protected currentUser() {}
}`,
  'app/controllers/admin/users_controller.ts': `import { ApplicationController } from '../application_controller.js'
export class UsersController extends ApplicationController {
  static { this.helper(process.env.HELPER) }
}
export class GuestsController extends UsersController {}`,
  'app/views/events/index.ejs': '<%= siteName() %>',
}

/** Runs the command in this process, from a folder of the project. */
export async function cli(project: Project, args: string[], folder = '.') {
  const before = process.cwd()
  const out: string[] = []
  const error: string[] = []
  process.chdir(project.path(folder))
  try {
    const code = await run(args, { out: (text) => out.push(`${text}\n`), error: (text) => error.push(`${text}\n`) })
    return { code, out: out.join(''), error: error.join('') }
  } finally {
    process.chdir(before)
  }
}

export function installedProject(files: Files, ...packages: string[]) {
  return installPackage(createProject({ 'node_modules/.keep': '', ...files }, 'my (project)').use(...packages))
}

/** Runs the package's `bin` in a process of its own. */
export function bin(project: Project, args: string[]) {
  const file = `${BUILT_PACKAGE}/${JSON.parse(readFileSync(`${BUILT_PACKAGE}/package.json`, 'utf8')).bin['view-helpers']}`
  return new Promise<{ code: unknown; out: string; error: string }>((resolve) => {
    execFile(process.execPath, [file, ...args], { cwd: project.root }, (failure, out, error) =>
      resolve({ code: failure?.code ?? 0, out, error }),
    )
  })
}
