import { resolve } from 'node:path'
import { inspect } from 'node:util'
import { type AssetOptions, type CompilerOptions, PACKAGE_NAME } from '../compiler/host.js'
import * as problems from '../diagnostics/build/set-up.js'
import * as standardHelpers from '../helpers/index.js'
import { HELPER_TRAITS } from '../helpers/traits.js'
import { nearestName } from '../nearest.js'
import { realPath, statOf } from './host/paths.js'
import { readPackageOptions } from './package-options.js'

/** Paths are relative to `root`. They replace those under `"viewHelpers"` in its package.json. */
export interface Options {
  /** The project's folder. By default, the bundler's root. */
  root?: string
  /** @default 'app/controllers' */
  controllersDir?: string
  /**
   * One folder or several. The first has priority.
   * @default 'app/helpers'
   */
  helpersDir?: string | readonly string[]
  /** @default 'app/views' */
  viewsDir?: string
  /**
   * Which files in `viewsDir` are views.
   * @default ['.ejs']
   */
  viewExtensions?: readonly string[]
  /**
   * Globs below `viewsDir` that are not compiled.
   * @default []
   */
  excludeViews?: readonly string[]
  /**
   * Whether declarations are resolved by the build or when each class is defined.
   * @default 'compiled'
   */
  mode?: 'compiled' | 'runtime'
  /**
   * `'0.3'` turns on the safer rules that can change a working page: escaping by context, closed names, guards that
   * fail closed, and the application layout for every controller.
   * @default '0.2'
   */
  defaults?: '0.2' | '0.3'
  /**
   * Fail the build where a controller would fall back to runtime mode.
   * @default false
   */
  strict?: boolean
  /**
   * Give every controller every helper, as `helper('all')` does.
   * @default false
   */
  includeAllHelpers?: boolean
  /**
   * Give every view `linkTo`, `formWith` and the rest.
   * @default true
   */
  standardHelpers?: boolean
  /**
   * Where to write the generated types, or `false` for nowhere.
   * @default 'view-helpers.d.ts'
   */
  dts?: string | false
  /** Vite's `manifest.json` from the client build, for the asset helpers. The dev server does not read it. */
  manifest?: string
  /**
   * Vite only: the file whose default export is an Express or Fastify app, or has `fetch`. `vite` then serves that app,
   * and `vite build` builds its assets into `dist/client` and the app into `dist/server/server.js`.
   */
  server?: string
}

export interface ResolvedOptions extends CompilerOptions {
  dts: string | false
  server?: string | undefined
}

/** What the bundler's own configuration contributes. */
export interface BundlerSettings {
  root: string
  /** How the URLs of assets are made. */
  assets?: AssetOptions
  /** Where the client build writes its manifest, under the `server` option. */
  clientManifest?: string
  /** Assets are served from their sources, so no manifest applies. */
  serving?: boolean
  /** The modules run under a test runner that can replace them. */
  mayMock?: boolean
  /** The caller has read the options in package.json itself. */
  skipsPackage?: boolean
  /** The bundler's mode, where it has one. */
  mode?: string | undefined
  /** The bundler's plugins, among which may be other instances of this one. */
  plugins?: readonly unknown[] | undefined
}

type Rule = [expected: string, accepts: (value: unknown) => boolean]

const isPath = (value: unknown): boolean => typeof value === 'string' && value !== ''
const isExtension = (value: unknown): boolean => typeof value === 'string' && /^\.[\w.-]+$/.test(value)
const PATH: Rule = ['a path', isPath]
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean']

const RULES: Record<keyof Options, Rule> = {
  root: PATH,
  controllersDir: PATH,
  helpersDir: ['a path or an array of paths', (value) => [value].flat().every(isPath)],
  viewsDir: PATH,
  viewExtensions: [
    'an array of extensions, such as [".ejs", ".html"]',
    (value) => Array.isArray(value) && value.length > 0 && value.every(isExtension),
  ],
  excludeViews: ['an array of globs', (value) => Array.isArray(value) && value.every(isPath)],
  mode: ['"compiled" or "runtime"', (value) => value === 'compiled' || value === 'runtime'],
  defaults: ['"0.2" or "0.3"', (value) => value === '0.2' || value === '0.3'],
  strict: FLAG,
  includeAllHelpers: FLAG,
  standardHelpers: FLAG,
  dts: ['a path or false', (value) => value === false || isPath(value)],
  manifest: PATH,
  server: PATH,
}

/** Checks what can be checked before the bundler's root is known. */
export function checkOptions(given: unknown = {}): Options {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) problems.optionsAreNoObject(inspect(given))
  const options = given as Options
  const names = Object.keys(RULES)
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) problems.unknownOption(name, names, nearestName(name, names))
    const [expected, accepts] = RULES[name as keyof Options]
    if (value !== undefined && !accepts(value)) problems.invalidOption(name, expected, inspect(value))
  }
  if (options.server !== undefined && options.manifest !== undefined) problems.serverWithManifest()
  return options
}

/** Those under "viewHelpers" in a folder's package.json. */
export function packageOptions(root: string): Options {
  const options = checkOptions(readPackageOptions(root))
  for (const name of ['root', 'server'] as const) if (options[name] !== undefined) problems.optionNeedsConfig(name)
  return options
}

export function resolveOptions(options: Options, bundler: BundlerSettings): ResolvedOptions {
  const listed = [...new Set(bundler.plugins?.flatMap((plugin) => optionsOfPlugin(plugin) ?? []))]
  const instances = listed.includes(options) ? listed : [options]
  const servers = instances.filter(({ server }) => server !== undefined)
  if (servers.length > 1) problems.twoServers()
  const clientManifest = servers.length > 0 ? bundler.clientManifest : undefined
  const all = instances.map((each) => resolveInstance(each, bundler, clientManifest))
  const index = instances.indexOf(options)
  const own = all[index] as ResolvedOptions
  if (all.length === 1) return own

  // Each would overwrite the other's types, and in watch mode never stop.
  const isTaken = own.dts !== false && all.slice(0, index).some(({ dts }) => dts === own.dts)
  if (isTaken) process.emitWarning(problems.sharedTypesFile(String(own.dts)))
  return { ...own, dts: !isTaken && own.dts, instances: { all, index } }
}

function optionsOfPlugin(plugin: unknown): Options | undefined {
  const { name, api } = Object(plugin) as { name?: string; api?: { options?: Options } }
  return name === PACKAGE_NAME ? api?.options : undefined
}

function resolveInstance(
  given: Options,
  bundler: BundlerSettings,
  clientManifest: string | undefined,
): ResolvedOptions {
  const root = existingFolder('root', resolve(bundler.root, given.root ?? '.'))
  const options: Options = {
    ...(!bundler.skipsPackage && packageOptions(root)),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  }
  const path = (relative: string): string => realPath(resolve(root, relative))
  const folder = (name: keyof Options, given: string | undefined, byDefault: string): string =>
    given === undefined ? path(byDefault) : existingFolder(name, resolve(root, given))
  const helpersDirs = [options.helpersDir].flat().map((given) => folder('helpersDir', given, 'app/helpers'))
  const manifest = options.manifest ?? clientManifest
  return {
    root,
    controllersDir: folder('controllersDir', options.controllersDir, 'app/controllers'),
    helpersDirs: [...new Set(helpersDirs)],
    viewsDir: folder('viewsDir', options.viewsDir, 'app/views'),
    viewExtensions: options.viewExtensions ?? ['.ejs'],
    excludeViews: options.excludeViews ?? [],
    mode: options.mode ?? 'compiled',
    defaults: options.defaults ?? '0.2',
    strict: options.strict ?? false,
    includeAllHelpers: options.includeAllHelpers ?? false,
    mayMock: bundler.mayMock,
    serving: bundler.serving,
    loadsViewsLate: bundler.serving && !bundler.mayMock && options.server !== undefined,
    production: !bundler.serving && !bundler.mayMock && bundler.mode !== 'development',
    helperTraits: HELPER_TRAITS,
    standardHelperFunctions: options.standardHelpers === false ? {} : standardHelpers,
    standardHelpers: options.standardHelpers === false ? [] : Object.keys(standardHelpers),
    assets: {
      base: '/',
      ...bundler.assets,
      ...(manifest !== undefined && !bundler.serving && { manifest: path(manifest) }),
    },
    server: options.server === undefined ? undefined : existingServerFile(path(options.server)),
    dts: options.dts === false ? false : path(options.dts ?? 'view-helpers.d.ts'),
  }
}

function existingFolder(name: keyof Options, path: string): string {
  return statOf(path)?.isDirectory() ? realPath(path) : problems.missingFolder(name, path)
}

function existingServerFile(path: string): string {
  return statOf(path)?.isFile() ? path : problems.missingServerFile(path)
}
