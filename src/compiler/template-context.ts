import type { Analysis } from './analysis.js'
import { type Host, STANDARD_HELPERS_MODULE } from './host.js'
import { isInside } from './paths.js'
import { isInstalled } from './read/script.js'
import type { TemplateContext } from './template/context.js'
import { viewStateOf } from './view-state.js'

/** What the template compiler is told of the controllers and helpers. */
export function templateContextOf(analysis: Analysis, host: Host): TemplateContext {
  return {
    options: analysis.options,
    host,
    project: analysis.project,
    readScript: (file) => analysis.graph.scriptAt(file),
    importOf({ kind, name, reference }) {
      if (kind === 'standard') return { source: STANDARD_HELPERS_MODULE, exportName: name }
      if (!reference || reference.property !== undefined || analysis.options.loadsViewsLate) return undefined
      // A package may be left out of the bundle, and importing its file by path would make a second copy of it.
      const { file, exportName } = reference
      const { root, helpersDirs } = analysis.options
      const isOwn = helpersDirs.some((folder) => isInside(folder, file)) || (isInside(root, file) && !isInstalled(file))
      return isOwn ? { source: file, exportName } : undefined
    },
    assigned: analysis.assigned,
    viewState: viewStateOf(analysis),
    isAssigned: (name) => analysis.assigned.names.has(name),
  }
}
