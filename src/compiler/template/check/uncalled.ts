// Finds the helpers that a view takes for data. Where a local may have the name, the check is left to the run time.
//
//   <%# locals: {} %><% if (isAdmin) { %>     an error
//   <% if (sidebar) sidebar() %>              a warning
//   <%= linkTo('Events', eventsPath) %>       a warning
import * as t from '@babel/types'
import { uncalledArgument } from '../../../diagnostics/build/view-mistakes.js'
import * as problems from '../../../diagnostics/build/view-names.js'
import type { Definition } from '../../model.js'
import { isRenderName } from '../../read/render-calls.js'
import type { TemplateContext } from '../context.js'
import { VIEW_MEMBERS } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Reading, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import type { CheckedView } from './checked-view.js'

export function isFunction({ kind, shape }: Definition): boolean {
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

export function* checkUncalled(view: CheckedView, context: TemplateContext): Generator<TemplateProblem> {
  const { entry, resolver } = view
  const { uses, declaration } = view.template
  // A view that reads `locals.name` expects something other than the helper.
  const skipped = new Set(uses.filter(({ kind }) => kind === 'property').map(({ name }) => name))
  const probed = new Set(uses.filter(({ kind }) => kind === 'typeof').map(({ name }) => name))
  for (const { name, reading, guardsCall, start: offset } of uses) {
    if (!reading || !(declaration || guardsCall) || skipped.has(name) || view.isOwnName(name)) continue
    if (!resolver.isHelper(name) || name === 'controller') continue
    const isBuiltIn = resolver.isBuiltIn(name)
    // Without a declaration, `if (excerpt) excerpt.trim()` is most likely about a local.
    if (isBuiltIn && (probed.has(name) || !declaration)) continue
    const winners = resolver.possibleWinners(entry, name)
    const isMistaken = winners?.every((winner) => isMistakenFor(winner, reading, context))
    if (!isMistaken || (winners?.length === 0 && !isBuiltIn)) continue
    if (!guardsCall) skipped.add(name)
    yield {
      ...(guardsCall ? problems.uncalledHelperAsGuard(name) : problems.uncalledHelper(name, { isBuiltIn })),
      offset,
    }
  }
}

/** The views that a use may be passed to as a local. */
function viewsGiven(view: CheckedView, { start, passedTo }: Use): ViewEntry[] {
  if (passedTo?.callee !== 'include') return view.partialsNamed(passedTo?.name)
  const includes = [...view.index.targetsOf(view.entry)]
  const target = includes.findLast(([include]) => include.start < start && start < include.end)?.[1]
  return target ? [target] : []
}

/** How a partial takes the local that a use is passed as, where it only ever takes it for data. */
function readingsInPartial(view: CheckedView, use: Use): Reading[] {
  const uses = viewsGiven(view, use)
    .flatMap((target) => view.index.templateOf(target)?.uses ?? [])
    .filter(({ name }) => name === use.passedTo?.key)
  return uses.some(({ runsFunction }) => runsFunction) ? [] : uses.flatMap(({ reading }) => reading ?? [])
}

/** Warns of a helper that is passed on to what can only take it for data. */
export function* checkUncalledArguments(view: CheckedView, context: TemplateContext): Generator<TemplateProblem> {
  for (const use of view.template.uses) {
    const { name, passedTo, start: offset } = use
    if (!passedTo || !view.isAppHelper(name, isFunction)) continue
    const { callee } = passedTo
    const isMistaken =
      callee === 'include' || (isRenderName(callee) && view.isBuiltIn(callee))
        ? readingsInPartial(view, use).some((reading) =>
            view.isAppHelper(name, (each) => isMistakenFor(each, reading, context)),
          )
        : view.isBuiltIn(callee) &&
          !VIEW_MEMBERS.includes(callee) &&
          view.isAppHelper(name, ({ kind }) => kind === 'route')
    if (isMistaken) yield { ...uncalledArgument(name, callee), offset }
  }
}
