import type { Analysis } from './analysis.js'
import { isInstalled } from './read/script.js'
import type { Scripts } from './read/scripts.js'

/** The installed packages that hold a controller or a mixin, and so must be bundled. */
export function packagesToBundle(analysis: Analysis, scripts: Scripts): string[] {
  const files = analysis.project.controllers.flatMap(({ location, mixinCall }) => [
    location.file,
    mixinCall?.script.file ?? '',
  ])
  // A helper module that imports the runtime has to share the bundle's copy of it.
  const modules = [...analysis.graph.reachedFrom(analysis.moduleFiles())].filter(
    (file) => isInstalled(file) && scripts.has(file) && scripts.get(file)?.importsRuntime,
  )
  const names = [...files, ...modules].map((file) => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1])
  return [...new Set(names)].filter((name) => name !== undefined)
}
