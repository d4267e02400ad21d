import type { TraitsTable } from '../helper-traits.js'
import type { Diagnostic } from './diagnostics.js'

// Every path that the compiler takes or gives is absolute, real (no symlinks) and has forward slashes.

/** The compiler's only way to the outside. */
export interface Host {
  /** `undefined` where there is no such file. */
  readFile(file: string): Uint8Array | undefined
  /** The files below a folder, relative to it, but for dotfiles and `node_modules`. None if it is absent. */
  listFiles(folder: string): string[]
  isFolder(path: string): boolean
  realPath(file: string): string
  /** The file that an import means, inside an installed package too. `undefined` where there is none. */
  resolve(specifier: string, importer: string): Promise<string | undefined>
}

export interface CompilerOptions {
  root: string
  controllersDir: string
  helpersDirs: string[]
  viewsDir: string
  /** With their dots. */
  viewExtensions: readonly string[]
  /** Globs below `viewsDir`. */
  excludeViews: readonly string[]
  mode: 'compiled' | 'runtime'
  /** Whose rules apply where a safer one would change a page. */
  defaults: '0.2' | '0.3'
  strict: boolean
  includeAllHelpers: boolean
  /** A test runner may replace a module, so a helper's source proves nothing about what runs. */
  mayMock?: boolean
  /** A dev server or a test runner may evaluate the generated modules again in one process. */
  serving?: boolean
  /** Each view is loaded when it is first rendered, which is too late to import a helper's file. */
  loadsViewsLate?: boolean
  /**
   * There is no bundle. Only the views are compiled, each on demand. The controllers and helpers run as they are
   * written, and those that run may be others than those that the compiler finds.
   */
  unbundled?: boolean
  /** A build for production: no dev server, no test runner, no development mode. */
  production?: boolean
  /** The names of the standard helpers. Empty where they are turned off. */
  standardHelpers: readonly string[]
  /** The standard helpers themselves, which the compiler runs to specialise literal calls. */
  standardHelperFunctions?: Readonly<Record<string, unknown>>
  /** What each built-in helper is, also where the standard helpers are turned off. Read it with `traitsOf`. */
  helperTraits?: TraitsTable
  assets: AssetOptions
  /** Where a build has several instances of the plugin: the options of each, in order, and which one this is. */
  instances?: { all: readonly CompilerOptions[]; index: number }
}

export interface AssetOptions {
  /** The prefix of every asset's URL. */
  base: string
  /** The path of Vite's manifest, where there is one to read. */
  manifest?: string
  /** The URLs that are not `base` and the file's name, for these built files and for the public ones. */
  builtUrls?: (files: string[]) => Map<string, BuiltUrl>
}

/** A URL, or an expression that gives it at run time. */
export type BuiltUrl = string | { runtime: string }

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: (string | null)[]
  names: string[]
  mappings: string
}

/** One module for the bundler. With an error among the diagnostics, the code is not to be used. */
export interface Output {
  code: string
  map?: SourceMap
  diagnostics: Diagnostic[]
  /** Other files whose text went into it. */
  files: string[]
  /** Folders in which any change, at any depth, may change it. */
  folders: string[]
}

export const PACKAGE_NAME = 'unplugin-view-helpers'
export const RUNTIME_MODULE = `${PACKAGE_NAME}/runtime`
/** What generated code imports. */
export const INTERNAL_MODULE = `${PACKAGE_NAME}/internal`
export const STANDARD_HELPERS_MODULE = `${PACKAGE_NAME}/internal/helpers`
/** What specialised calls of the standard helpers import. */
export const SPECIALISED_MODULE = `${PACKAGE_NAME}/internal/specialised`

/** The generated module that holds the views and the bindings of `helper('all')`. It is named as a file in the root. */
export const APPLICATION_FILE = 'view-helpers.application.js'
/** The generated module that lists the helper files for runtime mode. */
export const REGISTRY_FILE = 'view-helpers.registry.js'

/** Added to the path of a file that is compiled as a view, so that no other plugin takes it for CSS or an image. */
export const VIEW_MODULE_SUFFIX = '.view-helpers.view.js'

/** What generated code imports a template by. `isView` is false for a file that is only included. */
export function viewModuleId(file: string, isView = true): string {
  return isView && file.endsWith('.ejs') ? file : file + VIEW_MODULE_SUFFIX
}
