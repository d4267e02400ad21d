// Finds the helpers that a view takes for data. Where a local may have the name, the check is left to the run time.
//
//   <%# locals: {} %><% if (isAdmin) { %>     an error
//   <% if (sidebar) sidebar() %>              a warning
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-names.js'
import type { Definition } from '../../model.js'
import type { TemplateContext } from '../context.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Reading, Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'

function isFunction({ kind, shape }: Definition): boolean {
  return kind === 'method' || (kind !== 'attribute' && (shape === 'function' || shape === 'override'))
}

/** Whether the helper's own file does anything with the function but call and export it, such as give it properties. */
function mayBeExtended({ kind, functionPath }: Definition): boolean {
  if (kind !== 'helper') return false
  const path = functionPath?.()
  if (!path) return true
  const id = t.isFunctionDeclaration(path.node) ? path.node.id : t.isVariableDeclarator(path.parent) && path.parent.id
  const binding = id && t.isIdentifier(id) ? path.parentPath.scope.getBinding(id.name) : undefined
  const references = binding?.referencePaths ?? []
  return references.some(
    ({ key, node, parent }) => key !== 'callee' && t.isIdentifier(node) && !t.isExportSpecifier(parent),
  )
}

function isMistakenFor(definition: Definition, reading: Reading, context: TemplateContext): boolean {
  if (!isFunction(definition)) return false
  if (reading.as === 'tested') return true
  const property = reading.as === 'object' ? reading.property : 'toString'
  if (property === 'name' || property === 'length') return true
  const mayBeAssigned = definition.kind === 'helper' && (property === undefined || context.isAssigned(property))
  return !mayBeAssigned && !mayBeExtended(definition)
}

export function* checkUncalled(
  view: ViewEntry,
  { uses, declaration, blockFunctions }: Template,
  resolver: HelperResolver,
  context: TemplateContext,
): Generator<TemplateProblem> {
  // A view that asks whether it has a name, or sets it, expects something other than the helper.
  const expected = uses.filter(({ kind }) => kind === 'write' || kind === 'property')
  const skipped = new Set([
    ...(declaration?.locals.keys() ?? []),
    ...[...expected, ...blockFunctions].map(({ name }) => name),
  ])
  const probed = new Set(uses.filter(({ kind }) => kind === 'typeof').map(({ name }) => name))
  for (const { name, reading, guardsCall, start: offset } of uses) {
    if (!reading || !(declaration || guardsCall) || skipped.has(name)) continue
    if (!resolver.isHelper(name) || name === 'controller') continue
    const isBuiltIn = resolver.isBuiltIn(name)
    // Without a declaration, `if (excerpt) excerpt.trim()` is most likely about a local.
    if (isBuiltIn && (probed.has(name) || !declaration)) continue
    const winners = resolver.possibleWinners(view, name)
    const isMistaken = winners?.every((winner) => isMistakenFor(winner, reading, context))
    if (!isMistaken || (winners?.length === 0 && !isBuiltIn)) continue
    if (!guardsCall) skipped.add(name)
    yield {
      ...(guardsCall ? problems.uncalledHelperAsGuard(name) : problems.uncalledHelper(name, { isBuiltIn })),
      offset,
    }
  }
}
