// Whether each `beforeAction` and `skipBeforeAction` names methods, actions and options that exist:
//
//   this.beforeAction('requireLogn', { onyl: 'show' })      two `bad-callback` errors, each with the nearest name
//
// The adapters check the same at run time, so whatever can't be proved here is left to them.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { refusalDoesNotHalt } from '../../diagnostics/build/controller-mistakes.js'
import * as problems from '../../diagnostics/build/declarations.js'
import { nearestName } from '../../nearest.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateItems } from '../evaluate/objects.js'
import { type Item, type Property, stringOf } from '../evaluate/values.js'
import { contains } from '../link/class-problems.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { findMethod, findStatic } from '../read/class-syntax.js'
import { propertyWritesOf } from '../read/property-writes.js'
import { diagnoseAt, type Site } from '../read/script.js'
import type { StaticCall } from '../read/static-code.js'
import { argumentsOf } from '../read/syntax.js'
import { findIgnoredCalls } from './ignored-calls.js'
import { findMissingMember, hasUnseenRelatives, isBuiltInMethod } from './members.js'
import { findRefusal } from './refusals.js'

const ACTION_LISTS = ['only', 'except']

/** A name in a call: a callback's, an action's in the list `option`, or that of an option that does not exist. */
type Named = { name: string; site: Site } & ({ kind: 'callback' | 'option' } | { kind: 'action'; option: string })

export async function checkCallbacks(
  evaluator: Evaluator,
  controller: LinkedController,
  index: ControllerIndex,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = []
  for (const call of controller.callbackCalls) {
    const method = call.name
    if (hasUnseenRelatives(controller) || mayHaveOwnStatic(controller, method)) continue
    const names = await evaluator.graph.resolving(() => namesGivenTo(evaluator, controller, call))
    if (method === 'beforeAction') diagnostics.push(...checkRefusals(controller, call, names))
    for (const named of names) {
      const { name, site } = named
      if (named.kind === 'option') {
        const options = optionsOf(method)
        diagnostics.push(
          diagnoseAt(site, problems.unknownCallbackOption(method, name, options, nearestName(name, options))),
        )
        continue
      }
      const missing = isBuiltInMethod(name) ? undefined : await findMissingMember(controller, name, index)
      if (!missing) continue
      const problem =
        named.kind === 'action'
          ? problems.undefinedAction(named.option, missing)
          : problems.undefinedCallback(method, missing)
      diagnostics.push(diagnoseAt(site, problem))
    }
  }
  return diagnostics
}

/** Warns, at its name or its function in the call, of each callback that means to refuse and would not. */
function checkRefusals(controller: LinkedController, { call }: StaticCall, names: Named[]): Diagnostic[] {
  const methodsNamed = (name: string): NodePath[] =>
    lineageOf(controller).flatMap(({ value }) => findMethod(value.path, name) ?? [])
  const check = (site: Site, callback: NodePath | undefined): Diagnostic[] => {
    if (!callback?.isFunction()) return []
    const refusal = findRefusal(callback)
    const found = refusal ? [refusalDoesNotHalt(refusal)] : findIgnoredCalls(callback.node, methodsNamed)
    return found.map((problem) => diagnoseAt(site, problem))
  }
  const { script } = controller.value.context
  return [
    ...names.flatMap(({ kind, name, site }) => (kind === 'callback' ? check(site, methodsNamed(name)[0]) : [])),
    ...argumentsOf(call).flatMap((argument) => check({ script, node: argument.node }, argument)),
  ]
}

/** A class with its own `beforeAction` means something else by it. */
function mayHaveOwnStatic(controller: LinkedController, name: string): boolean {
  return lineageOf(controller).some(
    ({ value, isPassedToFunction }) =>
      isPassedToFunction || findStatic(value.path, name) || propertyWritesOf(value.context.script).names.has(name),
  )
}

function optionsOf(method: string): string[] {
  return method === 'skipBeforeAction' ? [...ACTION_LISTS, 'raise'] : ACTION_LISTS
}

function namesGivenTo(
  evaluator: Evaluator,
  { value: { context } }: LinkedController,
  { name, call }: StaticCall,
): Named[] {
  const callSite = { script: context.script, node: call.node }
  const within = (site: Site): Site => (contains(callSite, site) ? site : callSite)
  const strings = ({ value, site }: Item): { name: string; site: Site }[] => {
    if (value.kind === 'array') return value.items.flatMap(strings)
    const text = stringOf(value)
    return text === undefined ? [] : [{ name: text, site: within(site) }]
  }

  const items = evaluateItems(evaluator, argumentsOf(call), context)
  if ('kind' in items) return []
  const options = items.at(-1)?.value
  const properties = options?.kind === 'object' ? options.properties : new Map<string, Property>()
  // `raise: false` says that the callback may not be there.
  const callbacks = properties.has('raise') ? [] : items.flatMap(strings)
  const named: Named[] = callbacks.map((each) => ({ ...each, kind: 'callback' }))
  for (const [option, { site, value }] of properties) {
    if (!optionsOf(name).includes(option)) named.push({ kind: 'option', name: option, site: within(site) })
    if (!ACTION_LISTS.includes(option)) continue
    const node = t.isObjectProperty(site.node) ? site.node.value : site.node
    for (const each of strings({ value: value(), site: { ...site, node } }))
      named.push({ ...each, kind: 'action', option })
  }
  return named
}
