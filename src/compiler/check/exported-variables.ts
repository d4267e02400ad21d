// A helper's value is read once, when a controller is first used, so a view never sees a later one:
//
//   export let visits = 0
//   export function visit() { visits++ }      reassigned-helper, where a view reads `visits`
import * as problems from '../../diagnostics/build/declarations.js'
import type { Diagnostic } from '../diagnostics.js'
import type { HelperFiles } from '../link/helper-files.js'
import { diagnoseAt } from '../read/script.js'

export function checkExportedVariables({ byName }: HelperFiles, isUsedByView: (name: string) => boolean): Diagnostic[] {
  return [...byName.values()].flatMap(({ script }) =>
    [...script.syntax.exports].flatMap(([name, entry]) => {
      const binding = entry.kind === 'local' ? script.program.scope.getBinding(entry.name) : undefined
      const write = binding?.constantViolations.find((path) => path.getFunctionParent() !== null)
      return write && isUsedByView(name)
        ? diagnoseAt({ script, node: write.node }, problems.reassignedExport(name))
        : []
    }),
  )
}
