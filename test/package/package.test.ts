import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { FIXTURE, FIXTURE_OUTPUT } from '../bundlers/fixture.js'
import { BUNDLER_FILES, README_FILES, SET_UPS } from '../docs/pages.js'
import { BUNDLERS, createProject, type Project, REPOSITORY, run, runNode } from '../support/index.js'
import { pinned, tool } from './source.js'

const { 'entry.ts': server, ...app } = FIXTURE
const APP = { ...app, 'server.ts': server }
const TSCONFIG = { module: 'NodeNext', target: 'ES2022', strict: true, skipLibCheck: true, sourceMap: true }

const source = inject('packed')

function shell(project: Project, command: string) {
  const [program, ...args] = command.split(' ')
  return run(program, args, project.root)
}

/** Runs the bundle far from the project and its packages. */
async function outputOf(project: Project, command: string) {
  rmSync(project.path('dist'), { recursive: true, force: true })
  await shell(project, command)
  const alone = createProject({ 'server.js': project.read('dist/server.js') })
  return runNode('--disallow-code-generation-from-strings', alone.path('server.js'))
}

describe('the tarball', () => {
  test('passes publint', async () => {
    const report = await run(tool('publint'), ['run', source.tarball, '--strict'])
    // Some entries have side effects, and `sideEffects: true` would stop webpack from finding the modules that have none.
    expect(report.match(/^\d+\. .*/gm)).toEqual([expect.stringContaining('does not specify "sideEffects"')])
  })

  test('passes attw', async () => {
    // Jest's `require` gets a `.cjs` that only hands on the ES module, so the ES module's types are the right ones.
    const flags = ['--profile', 'esm-only', '--ignore-rules', 'false-esm', '--format', 'ascii']
    const report = await run(tool('attw'), [source.tarball, ...flags])
    expect(report).toContain('unplugin-view-helpers/runtime')
  })

  test('holds the build and nothing of the sources', async () => {
    const files = (await run('tar', ['-tzf', source.tarball])).trim().split('\n')
    const isBuilt = /^package\/dist\/(?:.*\.(?:js|d\.ts)|entries\/no-bundler\/.*\.(?:cjs|d\.cts))$/
    const others = files.filter((file) => !isBuilt.test(file))
    expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json'])
  })
})

test('the lock file names no registry', () => {
  expect(readFileSync(join(REPOSITORY, 'package-lock.json'), 'utf8')).not.toContain('"resolved"')
})

describe.concurrent.each(['npm', 'pnpm'])('%s', (client) => {
  test.each(['tarball', 'gitUrl'])(
    'installs from the %s into an empty project, which builds and renders',
    { timeout: 900_000 },
    async (from) => {
      const allowed = `onlyBuiltDependencies: ["unplugin-view-helpers@${source.gitUrl}#${source.commit}"]`
      const project = createProject({
        ...APP,
        ...(client === 'pnpm' && from === 'gitUrl' && { 'pnpm-workspace.yaml': allowed }),
        'vite.config.js': BUNDLER_FILES['vite.config.js'],
      })
      const packages = [source[from], pinned('vite')]
      if (client === 'npm') await run('npm', ['install', '--no-audit', ...packages], project.root)
      else await run(tool('pnpm'), ['add', '--store-dir', project.path('../store'), ...packages], project.root)

      await shell(project, 'npx view-helpers check')
      expect(project.read('view-helpers.d.ts')).toContain('formatted-time.helper')
      expect(await outputOf(project, 'npx vite build')).toBe(FIXTURE_OUTPUT)
    },
  )
})

test("the README's new app passes tsc, builds and serves its page", { timeout: 900_000 }, async () => {
  const project = createProject({
    ...README_FILES,
    'server.ts': README_FILES['server.ts'].replace('.listen(3000)', ''),
    'visit.js': `
      import app from './dist/server/server.js'
      const server = app.listen(0, '127.0.0.1', async () => {
        process.stdout.write(await (await fetch('http://127.0.0.1:' + server.address().port)).text())
        server.close()
      })`,
  })
  const packages = [source.tarball, pinned('express'), pinned('@types/express'), pinned('vite'), 'typescript@7']
  await run('npm', ['install', '--no-audit', ...packages], project.root)
  expect(await shell(project, 'npx tsc --noEmit --runExternalCode')).toBe('')
  await shell(project, 'npx vite build')
  expect(await shell(project, 'node visit.js')).toBe('<h1>Welcome, Ada</h1>\n<p>N/A: Gala</p>\n')

  project.write({ 'server.ts': README_FILES['server.ts'].replace(`'index'`, `'indx'`) })
  await expect(shell(project, 'npx tsc --noEmit --runExternalCode')).rejects.toThrow(/server\.ts.*"indx"/)
})

describe('a project that follows the manual', () => {
  let project: Project
  beforeAll(async () => {
    project = createProject({
      ...APP,
      ...BUNDLER_FILES,
      'tsconfig.json': JSON.stringify({ compilerOptions: TSCONFIG }),
    })
    const more = ['vitest', 'typescript', 'ts-loader', '@rollup/plugin-typescript', 'tslib']
    const packages = new Set([...SET_UPS.flatMap((each) => each.packages), ...more])
    await run('npm', ['install', '--no-audit', source.tarball, ...[...packages].map(pinned)], project.root)
  })

  test('has a set-up for every bundler', () => {
    expect(SET_UPS.map(({ bundler }) => bundler.toLowerCase())).toEqual(BUNDLERS)
  })

  test.each(SET_UPS)('builds with $bundler', async ({ command }) => {
    expect(await outputOf(project, command)).toBe(FIXTURE_OUTPUT)
  })

  test('passes tsc with the generated types', async () => {
    await shell(project, 'npx view-helpers check --config vite.config.js')
    expect(await shell(project, 'npx tsc --noEmit')).toBe('')
  })

  test('builds with ts-loader, which still finds a wrong type in a controller', async () => {
    const config = BUNDLER_FILES['webpack.config.js'].replace(/loader: 'esbuild-loader'.*?\}/, `loader: 'ts-loader'`)
    const file = 'app/controllers/events_controller.ts'
    project.write({ 'ts-loader.config.js': config })
    expect(await outputOf(project, 'npx webpack -c ts-loader.config.js')).toBe(FIXTURE_OUTPUT)

    project.write({ [file]: APP[file].replace(`this.title = 'All'`, 'this.title = 1') })
    const failure = await shell(project, 'npx webpack -c ts-loader.config.js').catch(({ message }) => message)
    project.write({ [file]: APP[file] })
    expect(failure).toContain('TS2322')
  })

  test('builds with @rollup/plugin-typescript', async () => {
    const config = BUNDLER_FILES['rollup.config.js']
      .replace(`esbuild from 'rollup-plugin-esbuild'`, `typescript from '@rollup/plugin-typescript'`)
      .replace(/esbuild\(.*?\)/, `typescript({ outDir: 'dist' })`)
    project.write({ 'typescript.config.js': config })
    expect(await outputOf(project, 'npx rollup -c typescript.config.js')).toBe(FIXTURE_OUTPUT)
  })

  test('tests its controllers with Vitest', async () => {
    expect(await shell(project, 'npx vitest run')).toMatch(/Tests +2 passed/)
  })

  test("renders under Vite's dev server", async () => {
    project.write({
      'app.ts': `
        import { EventsController } from './app/controllers/events_controller.js'
        export const handle = (_: unknown, response: { end(text: string): void }) => response.end(new EventsController().index())`,
      'dev.js': `${BUNDLER_FILES['dev.js'].replace('3000', '0')}
        await new Promise((resolve) => server.once('listening', resolve))
        console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text())
        process.exit()`,
    })
    expect(await shell(project, 'node dev.js')).toContain(FIXTURE_OUTPUT.split('\n')[0])
  })

  test('loads the plugin from CommonJS', async () => {
    project.write({ 'load.cjs': `console.log(typeof require('unplugin-view-helpers/webpack').default().apply)` })
    expect(await shell(project, 'node load.cjs')).toBe('function\n')
  })

  test('uses its helpers with no bundler', async () => {
    project.write({
      'plain/home_helper.js': `export const greet = () => 'hello'`,
      'plain.js': `
        import { loadHelpers } from 'unplugin-view-helpers/node'
        import { Controller } from 'unplugin-view-helpers/runtime'
        await loadHelpers('plain')
        class HomeController extends Controller {}
        console.log(String(HomeController.helpers.linkTo(HomeController.helpers.greet(), '/')))`,
    })
    expect(await shell(project, 'node plain.js')).toBe('<a href="/">hello</a>\n')
  })
})
