import { describe, expect, test } from 'vitest'
import { RUNTIME_OUTSIDE } from '../dev/watchers.js'
import { BUNDLERS, type Bundler, build, bundle, createProject, MODES } from '../support/index.js'
import { INSTALLED, INSTALLED_PAGE, packageFiles, SECOND_COPY } from '../support/packages.js'

const BARE = /^[@a-z]/
const RUNTIME = 'unplugin-view-helpers/runtime'
const NAMES = ['unplugin-view-helpers', '@acme/base', 'badges', 'plain']

const set = (values: object) => (config: object) => Object.assign(config, values)
const rollupWays = {
  patterns: set({ external: [BARE, /node_modules/] }),
  'a function': set({ external: (id: string) => BARE.test(id) }),
  names: set({ external: NAMES }),
}
const webpackWays = {
  'a function': set({
    externals: ({ request }, callback) => (BARE.test(request) ? callback(null, `module ${request}`) : callback()),
  }),
  'a pattern': set({ externals: [BARE] }),
  'an object': set({ externals: Object.fromEntries(NAMES.map((name) => [name, `module ${name}`])) }),
}

/** The usual ways to keep dependencies out of a server's bundle. */
const WAYS: Record<Bundler, Record<string, (config: object) => unknown>> = {
  vite: { default: () => {}, names: set({ ssr: { external: NAMES } }) },
  rollup: rollupWays,
  rolldown: rollupWays,
  webpack: webpackWays,
  rspack: webpackWays,
  esbuild: { packages: set({ packages: 'external' }), names: set({ external: NAMES }) },
}

describe.each(BUNDLERS)('%s', (bundler) => {
  const cases = Object.entries(WAYS[bundler]).flatMap(([way, configure], index) =>
    MODES.slice(0, index === 0 ? 2 : 1).map((mode) => ({ way, configure, mode })),
  )

  test.each(cases)(
    'bundles only what builds on Controller, with externals by $way in $mode mode',
    async ({ configure, mode }) => {
      const { exports, code, warnings } = await build(INSTALLED, { bundler, mode, configure, strict: true })
      expect(exports.page()).toBe(INSTALLED_PAGE)
      expect(code).not.toContain('left outside')
      expect(warnings).toEqual([])
    },
  )

  test('bundles a linked workspace that holds a parent, though no manifest mentions it', async () => {
    const project = createProject({
      ...SECOND_COPY,
      ...packageFiles(
        'packages/base',
        `import { Controller } from '${RUNTIME}'
        export class Base extends Controller { static { this.helper({ one: () => 1 }) } }`,
      ),
      'app/controllers/home_controller.ts': `import { Base } from 'base'\nexport class HomeController extends Base {}`,
    })
    project.symlink('node_modules/base', 'packages/base')
    const [configure] = Object.values(WAYS[bundler])
    const { exports } = await build(project, { bundler, configure, entry: 'app/controllers/home_controller.ts' })
    expect(exports.HomeController.helpers.one()).toBe(1)
  })

  test('leaves every entry outside where /runtime is listed by name', async () => {
    const files = {
      ...SECOND_COPY,
      'app/views/home/index.ejs': `<%= linkTo('a', '/') %>`,
      'entry.ts': `
        import { Controller } from '${RUNTIME}'
        export class HomeController extends Controller { static { this.helper({ one: () => 1 }) } }`,
    }
    const { code } = await bundle(files, { bundler, configure: set(RUNTIME_OUTSIDE[bundler]) })
    expect(code).toMatch(/from\s*["']unplugin-view-helpers\/runtime["']/)
    expect(code).toMatch(/from\s*["']unplugin-view-helpers\/internal["']/)
    expect(code).not.toContain('viewContextClass')
  })
})
