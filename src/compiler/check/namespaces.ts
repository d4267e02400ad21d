// With no bundler, a class's path comes from its name alone.
//
//   app/controllers/admin/events_controller.ts      would get the views and the helper of "events"
import { unknownNamespace } from '../../diagnostics/build/set-up.js'
import { controllerPathOf } from '../../names.js'
import type { Diagnostic } from '../diagnostics.js'
import type { LinkedController } from '../link/linker.js'
import { diagnoseAt } from '../read/script.js'

export function checkNamespaces(controllers: LinkedController[]): Diagnostic[] {
  // They may all be another framework's.
  if (controllers.every(({ hasUnknownAncestor }) => hasUnknownAncestor)) return []
  return controllers.flatMap(({ className, path, setsPath, isMixin, value }) => {
    const pathFromName = controllerPathOf(className)
    if (setsPath || isMixin || path === undefined || pathFromName === undefined || path === pathFromName) return []
    const { node } = value.path
    return diagnoseAt({ script: value.context.script, node: node.id ?? node }, unknownNamespace(path, pathFromName))
  })
}
