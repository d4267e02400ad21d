import { resolve } from 'node:path'
import { inspect } from 'node:util'
import { type CompilerOptions, PACKAGE_NAME } from '../compiler/host.js'
import { fail } from '../diagnostics/fail.js'
import * as standardHelpers from '../helpers/index.js'
import { didYouMean } from '../nearest.js'
import { realPath, statOf } from './host/paths.js'

/** Paths are relative to `root`. */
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
}

export interface ResolvedOptions extends CompilerOptions {
  dts: string | false
}

/** What the bundler's own configuration contributes. */
export interface BundlerSettings {
  root: string
  /** The URL prefix of assets. */
  base?: string
  /** Assets are served from their sources, so no manifest applies. */
  serving?: boolean
  /** The modules run under a test runner that can replace them. */
  mayMock?: boolean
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
  strict: FLAG,
  includeAllHelpers: FLAG,
  standardHelpers: FLAG,
  dts: ['a path or false', (value) => value === false || isPath(value)],
  manifest: PATH,
}

/** Checks what can be checked before the bundler's root is known. */
export function checkOptions(options: unknown = {}): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    fail('invalid-option', `${PACKAGE_NAME}: the options must be an object, but got ${inspect(options)}.`, TypeError)
  }
  const names = Object.keys(RULES)
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const remedy = `${didYouMean(name, names)}The options are ${names.join(', ')}.`
      fail('unknown-option', `${PACKAGE_NAME}: there is no option "${name}". ${remedy}`, TypeError)
    }
    const [expected, accepts] = RULES[name as keyof Options]
    if (value !== undefined && !accepts(value)) {
      const message = `the option "${name}" must be ${expected}, but got ${inspect(value)}.`
      fail('invalid-option', `${PACKAGE_NAME}: ${message}`, TypeError)
    }
  }
  return options
}

export function resolveOptions(options: Options, bundler: BundlerSettings): ResolvedOptions {
  const resolved = resolveInstance(options, bundler)
  const given = [...new Set(bundler.plugins?.flatMap((plugin) => optionsOfPlugin(plugin) ?? []))]
  const index = given.indexOf(options)
  if (given.length < 2 || index === -1) return resolved
  return { ...resolved, instances: { all: given.map((each) => resolveInstance(each, bundler)), index } }
}

function optionsOfPlugin(plugin: unknown): Options | undefined {
  const { name, api } = Object(plugin) as { name?: string; api?: { options?: Options } }
  return name === PACKAGE_NAME ? api?.options : undefined
}

function resolveInstance(options: Options, bundler: BundlerSettings): ResolvedOptions {
  const root = existingFolder('root', resolve(bundler.root, options.root ?? '.'))
  const path = (relative: string): string => realPath(resolve(root, relative))
  const folder = (name: keyof Options, given: string | undefined, byDefault: string): string =>
    given === undefined ? path(byDefault) : existingFolder(name, resolve(root, given))
  const helpersDirs = [options.helpersDir].flat().map((given) => folder('helpersDir', given, 'app/helpers'))
  const base = (bundler.base ?? '/').replace(/\/?$/, '/')
  return {
    root,
    controllersDir: folder('controllersDir', options.controllersDir, 'app/controllers'),
    helpersDirs: [...new Set(helpersDirs)],
    viewsDir: folder('viewsDir', options.viewsDir, 'app/views'),
    viewExtensions: options.viewExtensions ?? ['.ejs'],
    excludeViews: options.excludeViews ?? [],
    mode: options.mode ?? 'compiled',
    strict: options.strict ?? false,
    includeAllHelpers: options.includeAllHelpers ?? false,
    mayMock: bundler.mayMock,
    serving: bundler.serving,
    production: !bundler.serving && !bundler.mayMock && bundler.mode !== 'development',
    standardHelperFunctions: options.standardHelpers === false ? {} : standardHelpers,
    standardHelpers: options.standardHelpers === false ? [] : Object.keys(standardHelpers),
    assets: options.manifest === undefined || bundler.serving ? { base } : { base, manifest: path(options.manifest) },
    dts: options.dts === false ? false : path(options.dts ?? 'view-helpers.d.ts'),
  }
}

function existingFolder(name: keyof Options, path: string): string {
  if (!statOf(path)?.isDirectory()) {
    const remedy = 'Create the folder or correct the option.'
    fail('missing-folder', `${PACKAGE_NAME}: the option "${name}" names ${path}, which is not a folder. ${remedy}`)
  }
  return realPath(path)
}
