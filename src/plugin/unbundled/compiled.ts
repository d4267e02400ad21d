// What the compiler gives an app with no bundler, from its thread or in the file of `view-helpers build`. A module's id
// is its path from the root.
import type { SourceMap } from '../../compiler/host.js'

/** The body of a function, whose parameters are the imports and which returns the exports. */
export interface CompiledModule {
  code: string
  /** A source is an entry of this package, or the id of a view's module. `*` is the namespace. */
  imports: [local: string, source: string, exported: string][]
  /** Its sources are paths from the root. */
  map?: Omit<SourceMap, 'sourcesContent'> | undefined
}

export interface BrokenModule {
  error: { code: string; message: string }
}

export type Module = CompiledModule | BrokenModule

/** What a caller must know of a view before it runs. */
export interface Signature {
  isAsync: boolean
  declared: string[] | undefined
}

export type ModulesById = Record<string, (CompiledModule & Signature) | BrokenModule>

export interface ViewsApplication {
  /** It sets all but the views. */
  module: Module
  views: [name: string, id: string][]
}
