import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject, REPOSITORY } from '../support/index.js'
import { APP, cli } from './support.js'

const project = createProject(APP)
const inspected = async (args: string[], target = project, folder = '.') =>
  JSON.parse((await cli(target, ['inspect', '--json', ...args], folder)).out).controllers

describe('inspect', () => {
  test('prints each helper, its source and what it shadows', async () => {
    const { code, out, error } = await cli(project, ['inspect', 'events'])
    expect({ code, error }).toEqual({ code: 0, error: '' })
    expect(
      out.replace(/ {2}standard: [\s\S]*/, ''),
    ).toBe(`EventsController (events)  app/controllers/events_controller.ts:2
  extends ApplicationController
  compiled

  currentUser  app/controllers/events_controller.ts:4 (helperMethod)
  homePath     app/controllers/application_controller.ts:3 (route)
  homeUrl      app/controllers/application_controller.ts:3 (route)
  label        app/helpers/events_helper.ts:3 (override)
                 shadows app/helpers/application_helper.ts:2
  mice         app/controllers/events_controller.ts:3
  raw          app/helpers/events_helper.ts:4
                 shadows the standard helper
  siteName     app/helpers/application_helper.ts:1
  title        app/controllers/application_controller.ts:5 (helperAttr)

`)
    expect((await cli(project, ['inspect', 'application'])).out).toMatch(/^ {2}standard: [\s\S]*\braw\b/m)
    expect(existsSync(project.path('view-helpers.d.ts'))).toBe(false)
  })

  test('finds a controller that is a call of a mixin, where the call is', async () => {
    const file = 'app/controllers/paged_controller.ts'
    const mixed = createProject({
      'lib/paged.ts': 'export const Paged = (Base) => class extends Base { static { this.helper({ page() {} }) } }',
      [file]: `import { Controller } from 'unplugin-view-helpers/runtime'
        import { Paged } from '../../lib/paged.js'
        export const PagedController = Paged(Controller)`,
    })
    expect(await inspected(['PagedController', '--no-standard-helpers'], mixed)).toMatchObject([
      { name: 'PagedController', file, line: 3, compiled: true, helpers: [{ name: 'page' }] },
    ])
  })

  test('prints the same as JSON', async () => {
    const [events] = await inspected(['EventsController'])
    expect(events).toMatchObject({
      name: 'EventsController',
      path: 'events',
      compiled: true,
      reason: null,
      complete: true,
    })
    expect(events.helpers.find(({ name }) => name === 'label')).toEqual({
      name: 'label',
      kind: 'helper',
      file: 'app/helpers/events_helper.ts',
      line: 3,
      column: 14,
      override: true,
      shadows: [{ kind: 'helper', file: 'app/helpers/application_helper.ts', line: 2, column: 22, override: false }],
    })
  })

  test('says why a controller did not compile', async () => {
    const [users, guests] = await inspected(['app/controllers/admin/users_controller.ts'])
    const place = { file: 'app/controllers/admin/users_controller.ts', line: 3 }
    expect(users).toMatchObject({ compiled: false, complete: false, reason: place })
    expect(users.reason.message).toContain('process')
    expect(guests.reason).toMatchObject({ ...place, message: expect.stringContaining('descends from UsersController') })
    expect((await cli(project, ['inspect', 'guests'])).out).toMatch(/not compiled: .*users_controller.ts:3\)/)
    expect((await inspected(['events', '--mode', 'runtime']))[0].reason.message).toContain('"runtime"')
  })

  test('does not call a controller with an error compiled', async () => {
    const broken = createProject({
      ...APP,
      'app/controllers/events_controller.ts': APP['app/controllers/events_controller.ts'].replace(
        'helper(',
        `helper('evnts', `,
      ),
    })
    const { code, out, error } = await cli(broken, ['inspect', 'events'])
    expect(out).toMatch(/not compiled: .*\[missing-helper\]/)
    expect({ code, error }).toEqual({ code: 0, error: 'The project has 1 error. Run view-helpers check.\n' })
  })

  test.each(['UsersController', 'admin/users', 'Admin::UsersController', 'Admin/Users', 'users'])(
    'finds %s',
    async (name) => {
      expect((await inspected([name])).map(({ path }) => path)).toEqual(['admin/users'])
    },
  )

  test('works from a folder below the project, and prints every controller where none is named', async () => {
    expect(await inspected(['events_controller.ts'], project, 'app/controllers')).toHaveLength(1)
    expect(await inspected([], project, 'app/views')).toHaveLength(4)
    expect(await inspected(['--root', 'project'], project, '..')).toHaveLength(4)
  })
})

describe('check', () => {
  test('passes with warnings, and writes the types once', async () => {
    const fresh = createProject(APP)
    const first = await cli(fresh, ['check'])
    expect(first.code).toBe(0)
    expect(first.out).toMatch(/^warning: app\/controllers\/admin\/users_controller.ts:3:\d+: .*\[runtime-fallback\]/)
    expect(first.out).toContain(
      'Checked 4 controllers, 2 helper files, 1 view: 0 errors, 1 warning. Wrote view-helpers.d.ts.',
    )
    expect(fresh.read('view-helpers.d.ts')).toContain('EventsController')
    expect((await cli(fresh, ['check'])).out).toContain('view-helpers.d.ts is up to date.')
    expect((await cli(fresh, ['check', '--strict'])).code).toBe(1)
  })

  test('reports the errors of controllers, helpers and views together', async () => {
    const broken = createProject({
      ...APP,
      'app/controllers/a_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
        export class AController extends Controller { static { this.helper('nope') } }`,
      'app/helpers/broken_helper.ts': 'export function (',
      'app/views/events/show.ejs': '\n<% if (a) { %>',
    })
    const { code, out } = await cli(broken, ['check', '--json', '--no-dts'])
    const { diagnostics, ...rest } = JSON.parse(out)
    expect({ code, ...rest }).toEqual({ code: 1, errors: 3, warnings: 1, types: null })
    expect(diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
      'app/controllers/a_controller.ts:2 missing-helper',
      'app/controllers/admin/users_controller.ts:3 runtime-fallback',
      'app/helpers/broken_helper.ts:1 syntax-error',
      'app/views/events/show.ejs:2 template-syntax',
    ])
    expect(existsSync(broken.path('view-helpers.d.ts'))).toBe(false)
  })
})

test('flags give the options and the aliases where there is no config', async () => {
  const custom = createProject({
    'lib/base.ts': `import { Controller } from 'unplugin-view-helpers/runtime'\nexport class Base extends Controller {}`,
    'server/home_controller.ts': `import { Base } from '@/base'\nexport class HomeController extends Base {}`,
    'one/a_helper.ts': 'export const a = 1',
    'two/b_helper.ts': 'export const b = 2',
  })
  const flags =
    '--controllers-dir server --helpers-dir one --helpers-dir two --include-all-helpers --no-standard-helpers'.split(
      ' ',
    )
  expect((await inspected(['home', ...flags], custom))[0].compiled).toBe(false)
  for (const alias of ['@=./lib', '@/=lib/']) {
    const [home] = await inspected(['home', ...flags, '--alias', alias], custom)
    expect(home).toMatchObject({ compiled: true, helpers: [{ name: 'a' }, { name: 'b' }] })
  }
})

test('--help and --version', async () => {
  const { version } = JSON.parse(readFileSync(`${REPOSITORY}/package.json`, 'utf8'))
  expect(await cli(project, ['--version'])).toEqual({ code: 0, out: `${version}\n`, error: '' })
  expect(await cli(project, ['check', '-h'])).toMatchObject({ code: 0, out: expect.stringMatching(/^Usage/) })
})

test.each([
  ['', 'Name a command'],
  ['inspct', 'Did you mean "inspect"?'],
  ['check events', '"events" is one argument too many'],
  ['check --jsno', 'Did you mean "--json"?'],
  ['check --constructor', 'There is no flag --constructor.'],
  ['check --json=1', 'does not take an argument'],
  ['check --config', 'argument missing'],
  ['check --root=', 'empty value'],
  ['check --strict --no-strict', 'contradict'],
  ['check --mode fast', '"compiled" or "runtime"'],
  ['check --alias @', 'name=path'],
  ['check --bundler vit', 'Did you mean "vite"?'],
  ['check --bundler webpack', '[missing-config]'],
  ['check --config nope.js', '[missing-config]'],
  ['check --config package.json', 'Add --bundler.'],
  ['check --root nope', '[missing-folder]'],
  ['check --views-dir nope', '[missing-folder]'],
  ['check --root app/views', '[no-project]'],
  ['check --dts app/helpers/events_helper.ts', '[cannot-write-types]'],
  ['inspect evnts', 'Did you mean "events"?'],
])('view-helpers %s is refused', async (line, message) => {
  const { code, out, error } = await cli(project, line.split(' ').filter(Boolean))
  expect(error).toContain(message)
  expect(error).toMatch(/^view-helpers: .* \[[a-z-]+\]\n$/)
  expect({ code, out }).toEqual({ code: 2, out: '' })
})
