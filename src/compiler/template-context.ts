import { isApplicationScript } from '../names.js'
import type { Analysis } from './analysis.js'
import { type Host, RUNTIME_MODULE, STANDARD_HELPERS_MODULE } from './host.js'
import { mayDefineControllers } from './link/discover/candidates.js'
import { oncePer } from './once-per.js'
import { displayPath, isInside } from './paths.js'
import { isInstalled } from './read/script.js'
import type { TemplateContext } from './template/context.js'
import { viewStateOf } from './view-state.js'

/** With no bundle, one may be defined beside the server's entry, or come from `tsc`'s output. */
const hasOtherControllers = oncePer(({ options, controllers, inProject }: Analysis): boolean => {
  const isOther = (file: string, code: string): boolean =>
    !inProject.has(file) && isApplicationScript(displayPath(options.root, file)) && mayDefineControllers(file, code)
  return options.unbundled === true && !controllers.scriptsMentioning(RUNTIME_MODULE, isOther).next().done
})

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
    hasOtherControllers: () => hasOtherControllers(analysis),
    assigned: analysis.assigned,
    viewState: viewStateOf(analysis),
    isAssigned: (name) => analysis.assigned.names.has(name),
  }
}
