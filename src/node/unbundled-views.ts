// Gives an application its views where no plugin has: `useViews(app)`, and then `node app.js`.
import { packageOptions } from '../plugin/options.js'
import { packageRootOf } from '../plugin/package-options.js'
import type { Application } from '../runtime/application.js'
import { applicationOf, stateOf } from '../runtime/class-state.js'
import type { Controller } from '../runtime/controller.js'
import { useStateNames } from '../runtime/view-class/state-names.js'
import { startCompiler } from './compiler-thread.js'
import { applyOptions, isBundled, programRoot, unbundledApplications } from './project.js'
import type { Runtime } from './view-modules.js'
import { hasBuild, ViewSource } from './view-source.js'

/** By the folders that a framework names. A test suite may make the same app many times. */
const sources = new Map<string, ViewSource>()

/** `namedFolders` reads the framework's settings, which may change at any time. */
export function unbundledViews(runtime: Runtime) {
  return (owner: typeof Controller, namedFolders: () => string[]) => {
    const shared = applicationOf(owner)
    if (isBundled(shared)) return undefined
    const rootOf = ([first]: string[]): string => (first === undefined ? programRoot() : packageRootOf(first))

    // The first app's views are those of every controller. Another app has its own.
    const application: Application = unbundledApplications.has(shared) ? {} : shared
    unbundledApplications.add(application)
    const root = rootOf(namedFolders())
    applyOptions(application, packageOptions(root))
    if (!hasBuild(root)) startCompiler()

    let last: { named: string[]; source: ViewSource } | undefined
    function currentSource(): ViewSource {
      const named = namedFolders()
      if (last?.named === named) return last.source
      const key = named.join('\0')
      const source = sources.get(key) ?? new ViewSource(rootOf(named), named, runtime)
      sources.set(key, source)
      last = { named, source }
      return source
    }

    // By then the app has set its folders.
    setImmediate(() => {
      try {
        currentSource().prepare()
      } catch {
        // Each render reports it.
      }
    }).unref()

    useStateNames(application, () => currentSource().modules.stateNames)
    let generated: Application | undefined
    Object.defineProperty(application, 'views', {
      get() {
        const current = currentSource().modules.application
        if (current !== generated) {
          const { views: _, ...settings } = current
          Object.assign(application, settings)
          generated = current
        }
        return current.views
      },
    })
    return {
      owner: application === shared ? owner : inApplication(owner, application),
      pathOf: (file: string) => currentSource().folders.pathThroughLinks(file),
    }
  }
}

function inApplication(owner: typeof Controller, application: Application): typeof Controller {
  class OwnViewsController extends owner {}
  Object.assign(stateOf(OwnViewsController), { application: () => application, path: undefined })
  return OwnViewsController
}
