import type { ViewTable } from './render/page.js'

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

/** One instance of the plugin in one build. A process may hold several, which share this runtime. */
export interface Application {
  /** Absent where no plugin has built any. The dev server replaces them. */
  views?: ViewTable
  /** The views folder, from the project's root: `app/views`. */
  viewsDir?: string
  assets?: Assets
  /** The plugin's `defaults` option. Absent means `'0.2'`. */
  defaults?: '0.2' | '0.3'
  /** The names that `locals.d.ts` declares for every view. */
  sharedLocals?: readonly string[]
  /** `false` where it has turned them off, though another application may have put them on `View`. */
  hasStandardHelpers?: boolean
}

/** What a generated application module exports. It is a hoisted function, so that it works in an import cycle. */
export type GetApplication = () => Application

/** For code with no plugin. The first generated module gets this same object, so caches keyed by it stay valid. */
const initial: Application = {}
const applications = new Map<string | symbol, Application>()
/** Set during a call through `withApplication`. */
let callerApplication: GetApplication | undefined

/** Under a dev server the generated module runs many times, and passes a key to get the same application again. */
export function createApplication(key: string | symbol = Symbol()): Application {
  const application = applications.get(key) ?? (applications.size > 0 ? {} : initial)
  applications.set(key, application)
  return application
}

/** The application of code that names none: that of the calling file, else the only one, else `undefined`. */
export function defaultApplication(): Application | undefined {
  return callerApplication?.() ?? (applications.size > 1 ? undefined : initial)
}

/** Wraps a function such as `useViews`, so that the application of the file that calls it is the default one. */
export function withApplication<Args extends unknown[], Result>(
  application: GetApplication,
  call: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    callerApplication = application
    try {
      return call(...args)
    } finally {
      callerApplication = undefined
    }
  }
}
