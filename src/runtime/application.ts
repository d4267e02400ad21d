import type { Declaration } from './class-state.js'
import type { ControllerClass } from './controller.js'
import type { ViewTable } from './render/page.js'
import type { ViewClass } from './view.js'

/** One entry of Vite's `manifest.json`. */
export interface ManifestChunk {
  file: string
  css?: string[]
  imports?: string[]
}

export interface Assets {
  /** The URL prefix of every asset, ending in a slash. */
  base: string
  /** Absent in development, where assets are served from their source paths. */
  manifest?: Record<string, ManifestChunk>
}

/** Runtime mode. It is plugged in, so that a bundle in which every controller compiled can leave it out. */
export interface Resolver {
  check(owner: ControllerClass, declaration: Declaration): void
  /** Something was declared, so a view class may be out of date. */
  invalidate(): void
  viewClassOf(owner: ControllerClass): ViewClass
  modulesFor(args: readonly unknown[]): object[]
}

/** What the generated application module, or `loadHelpers`, tells the runtime. */
export interface Application {
  views?: ViewTable
  assets?: Assets
  resolver?: Resolver
  /** Set only where no bundler can have renamed a class. */
  pathFromName?: (className: string) => string | undefined
}

export const application: Application = {}
