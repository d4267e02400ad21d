import type { DeclarationCall } from './class-state.js'
import type { ControllerClass } from './controller.js'
import type { RouteLayer } from './helper-tables/route-layer.js'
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
  /** Final URLs by file, where Vite's `renderBuiltUrl` replaces `base + file`. */
  urls?: Record<string, string>
}

/** Runtime mode. It is plugged in, so that a bundle in which every controller compiled can leave it out. */
export interface Resolver {
  /** Something about a class is about to change. Throws where that is a declaration with a mistake in it. */
  accept(owner: ControllerClass, call?: DeclarationCall): void
  /** The names that a class's own declarations expose. */
  exposedBy(owner: ControllerClass): string[]
  viewClassOf(owner: ControllerClass): ViewClass
  modulesFor(args: readonly unknown[]): object[]
}

/** What the generated application module, or `loadHelpers`, tells the runtime. */
export interface Application {
  views?: ViewTable
  assets?: Assets
  resolver?: Resolver
  routeLayerOf?: (owner: ControllerClass) => RouteLayer
  /** Set only where no bundler can have renamed a class. */
  pathFromName?: (className: string) => string | undefined
}

export const application: Application = {}
