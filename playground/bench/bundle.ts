// Builds each contender as an app would for production: one minified Vite SSR bundle, with packages left outside.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, type PluginOption } from 'vite'
import type { Entrant } from './plan.js'
import type { Bundle } from './worker/process.js'

export interface Shape {
  controllers: number
  extraHelpers: number
}

export interface Site {
  /** The folder of this file. */
  source: string
  /** Where the apps are generated. The engines must be importable from it. */
  output: string
  plugin(options: Pick<Entrant, 'mode' | 'defaults'> & { strict: boolean; dts: false }): PluginOption
}

export const PEERS = ['@fastify/view', '@kitajs/html', 'ejs', 'eta', 'express', 'fastify', 'handlebars', 'pug']

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index)

/** Every controller has a helper of its own, so that no two can share a view class. */
function generatedFiles({ controllers, extraHelpers }: Shape): Record<string, string[]> {
  const ids = numbers(controllers)
  const extras = numbers(extraHelpers)
  const list = `export const classes = [${ids.map((id) => `Section${id}Controller`).join(', ')}]`
  const files: Record<string, string[]> = {
    'app/helpers/site_helper.ts': ['export {}', ...extras.map((id) => `export const extra${id} = () => ${id}`)],
    'app/controllers/site_controller.ts': [
      `import { ApplicationController } from './application_controller.js'`,
      'export class SiteController extends ApplicationController {',
      ...extras.map((id) => `  static { this.helperMethod('method${id}') } method${id}() { return ${id} }`),
      '}',
    ],
    'controllers.ts': [
      ...ids.map((id) => `import { Section${id}Controller } from './app/controllers/section${id}_controller.js'`),
      list,
    ],
    'plain-controllers.ts': [
      `import { PlainController } from './contenders/contender.js'`,
      'class SiteController extends PlainController {}',
      ...ids.map((id) => `class Section${id}Controller extends SiteController {}`),
      list,
    ],
  }
  for (const id of ids) {
    files[`app/helpers/section${id}_helper.ts`] = [`export const sectionNumber = () => ${id}`]
    files[`app/controllers/section${id}_controller.ts`] = [
      `import { SiteController } from './site_controller.js'`,
      `export class Section${id}Controller extends SiteController {}`,
    ]
  }
  return files
}

export class Bundler {
  readonly #site: Site
  readonly #roots = new Set<string>()
  readonly #bundles = new Map<string, Bundle>()

  constructor(site: Site) {
    this.#site = site
  }

  async bundle(entrant: Entrant, shape: Shape): Promise<Bundle> {
    const root = this.#rootOf(shape)
    const file = join(root, 'out', `${entrant.name}.mjs`)
    const bundle = this.#bundles.get(file) ?? { root, file }
    if (!this.#bundles.has(file)) await this.#build(entrant, root)
    this.#bundles.set(file, bundle)
    return bundle
  }

  #rootOf(shape: Shape): string {
    const root = join(this.#site.output, `app-${shape.controllers}-${shape.extraHelpers}`)
    if (this.#roots.has(root)) return root
    rmSync(root, { recursive: true, force: true })
    mkdirSync(root, { recursive: true })
    for (const folder of ['app', 'contenders', 'servers', 'worker']) {
      cpSync(join(this.#site.source, folder), join(root, folder), { recursive: true })
    }
    for (const [file, lines] of Object.entries(generatedFiles(shape))) writeFileSync(join(root, file), lines.join('\n'))
    this.#roots.add(root)
    return root
  }

  async #build(entrant: Entrant, root: string): Promise<void> {
    const { name, module, mode, defaults, routes, plugin = this.#site.plugin } = entrant
    const entry = join(root, `${name}.ts`)
    const lines = [
      `import { classes } from './${mode ? 'controllers' : 'plain-controllers'}.js'`,
      `import { contender } from './contenders/${module}.js'`,
      `import { work } from './worker/worker.js'`,
      ...(routes ? [`import { routes } from './servers/${routes}.js'`] : []),
      `work(contender, classes${routes ? ', routes' : ''})`,
    ]
    writeFileSync(entry, lines.join('\n'))
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      plugins: [mode && plugin({ mode, defaults, strict: true, dts: false })],
      ssr: { external: PEERS },
      build: {
        ssr: entry,
        outDir: 'out',
        emptyOutDir: false,
        minify: true,
        sourcemap: true,
        rolldownOptions: { checks: { pluginTimings: false }, output: { entryFileNames: `${name}.mjs` } },
      },
    })
  }
}
