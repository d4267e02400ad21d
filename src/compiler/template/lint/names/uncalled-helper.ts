// Finds the helpers that a view takes for data. Where a local may have the name, the check is left to the run time.
//
//   <%# locals: {} %><% if (isAdmin) { %>     an error
//   <% if (sidebar) sidebar() %>              a warning
//   <%= linkTo('Events', eventsPath) %>       a warning

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import * as problems from '../../../../diagnostics/build/view-names.js'
import type { Definition } from '../../../model.js'
import { keyName } from '../../../read/syntax.js'
import type { TemplateContext } from '../../context.js'
import { VIEW_MEMBERS } from '../../link/helper-resolver.js'
import { propertiesOf } from '../../locals/render-calls.js'
import type { Call, Reading } from '../../template.js'
import { conditionsIn } from '../conditions.js'
import type { Findings, LintedView } from '../linted-view.js'
import { rivalsOfUnpassed } from './unknown-name.js'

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

function* readAsData(view: LintedView): Findings {
  const { uses, declaration } = view.template
  // A view that reads `locals.name` expects something other than the helper.
  const skipped = new Set(uses.filter(({ kind }) => kind === 'property').map(({ name }) => name))
  for (const { name, reading, start: offset } of uses) {
    if (!reading || skipped.has(name) || name === 'controller') continue
    const { kind, local, possibleDefinitions } = view.bound.bindingOf(name)
    const isBuiltIn = kind === 'built-in'
    // Without a declaration, `if (excerpt) excerpt.trim()` is most likely about a local.
    if (isBuiltIn ? view.probes(name) || !declaration : kind !== 'helper' || local) continue
    const guardsCall = reading.as === 'tested' && view.bound.testsPresenceOf(name)
    const definitions = possibleDefinitions()
    const isMistaken = definitions?.every((each) => isMistakenFor(each, reading, view.project.context))
    if (!isMistaken || (definitions?.length === 0 && !isBuiltIn)) continue
    if (!declaration && !guardsCall && !rivalsOfUnpassed(view, name)) continue
    if (!guardsCall) skipped.add(name)
    yield {
      ...(guardsCall ? problems.uncalledHelperAsGuard(name) : problems.uncalledHelper(name, { isBuiltIn })),
      offset,
    }
  }
}

/** Whether the partials that a call reaches only ever take the helper that is passed as `key` for data. */
function isDataInPartial(view: LintedView, call: Call, key: string | undefined, name: string): boolean {
  const { index, context } = view.project
  const uses = (view.viewCallOf(call)?.possibleTargets ?? [])
    .flatMap((target) => index.templateOf(target)?.uses ?? [])
    .filter((use) => use.name === key)
  if (uses.some(({ runsFunction }) => runsFunction)) return false
  return uses.some(({ reading }) => reading && view.isAppHelper(name, (each) => isMistakenFor(each, reading, context)))
}

/** The arguments and the values of their properties that can only be meant as data, and are helpers. */
function uncalledArgumentsOf(view: LintedView, call: Call): Set<t.Node> {
  const traits = view.traitsOf(call.helper, call.method)
  const isHelper = (node: t.Node, test = isFunction): boolean => view.isAppHelper(view.freeName(node) ?? '', test)
  const properties = call.args.flatMap(propertiesOf)
  const isStandard = traits && !VIEW_MEMBERS.includes(call.helper)
  const values = isStandard ? [...call.args, ...properties.map(({ value }) => value)] : []
  const conditions = traits ? conditionsIn(call, traits).map(({ node }) => node) : []
  const locals = properties.filter(
    (each) => isHelper(each.value) && isDataInPartial(view, call, keyName(each), view.freeName(each.value) as string),
  )
  return new Set([
    ...values.filter((node) => isHelper(node, ({ kind }) => kind === 'route')),
    ...conditions.filter((node) => isHelper(node)),
    ...locals.map(({ value }) => value),
  ])
}

export function* uncalledHelper(view: LintedView): Findings {
  yield* readAsData(view)
  for (const call of view.template.calls) {
    for (const node of uncalledArgumentsOf(view, call)) {
      yield { ...mistakes.uncalledArgument(view.freeName(node) as string, call.helper), offset: node.start as number }
    }
  }
  for (const { helper, property, offset } of view.template.builderReads) {
    if (view.traitsOf(helper, property)) yield { ...mistakes.uncalledBuilderMethod(property), offset }
  }
}
