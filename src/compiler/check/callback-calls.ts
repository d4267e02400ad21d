// Reads a class's calls of the static methods that take callbacks:
//
//   this.beforeAction('guard', { only: ['show'] })      callbacks: guard; options: only
//   this.rescueFrom(NotFound, 'notFound')               callbacks: notFound
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateItems } from '../evaluate/objects.js'
import { type Item, stringOf, unknown } from '../evaluate/values.js'
import { contains } from '../link/class-problems.js'
import { comesFromPackage } from '../link/definitions.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { findStatic } from '../read/class-syntax.js'
import { propertyWritesOf } from '../read/property-writes.js'
import type { Site } from '../read/script.js'
import type { StaticCall } from '../read/static-code.js'
import { argumentsOf } from '../read/syntax.js'
import { hasUnseenRelatives } from './members.js'

/** An argument, or an item of a list. `name` is its text, where it is a string. */
export interface Given extends Item {
  name: string | undefined
}

export interface CallbackCall {
  method: string
  callbacks: Given[]
  options: Map<string, { site: Site; items: Given[] }>
}

/** But for those of the app's own methods of these names. Use it inside `graph.resolving`. */
export function readCallbackCalls(evaluator: Evaluator, controller: LinkedController): CallbackCall[] {
  return controller.callbackCalls
    .filter(({ name }) => !hasUnseenRelatives(controller) && !hasOwnStatic(controller, name))
    .map((call) => readCall(evaluator, controller, call))
}

/** A class with its own `beforeAction` means something else by it. */
function hasOwnStatic(controller: LinkedController, name: string): boolean {
  return lineageOf(controller).some(
    ({ value }) => findStatic(value.path, name) || propertyWritesOf(value.context.script).names.has(name),
  )
}

function readCall(evaluator: Evaluator, controller: LinkedController, { name, call }: StaticCall): CallbackCall {
  const { context } = controller.value
  const { script } = context
  const callSite = { script, node: call.node }
  const within = (site: Site): Site => (contains(callSite, site) ? site : callSite)
  const flatten = ({ value, site }: Item): Given[] =>
    value.kind === 'array' ? value.items.flatMap(flatten) : [{ value, site: within(site), name: stringOf(value) }]
  const evaluate = (path: NodePath): Item[] => {
    const site = { script, node: path.node }
    const items = comesFromPackage(evaluator, script, path.node)
      ? unknown(site, '')
      : evaluateItems(evaluator, [path], context)
    return 'kind' in items ? [{ value: items, site }] : items
  }

  // The other arguments of `rescueFrom` are classes of errors.
  const items = argumentsOf(call)
    .slice(name === 'rescueFrom' ? -1 : 0)
    .flatMap(evaluate)
  const options: CallbackCall['options'] = new Map()
  const last = items.at(-1)?.value
  if (last?.kind === 'object') {
    items.pop()
    for (const [option, { site, value }] of last.properties) {
      const node = t.isObjectProperty(site.node) ? site.node.value : site.node
      options.set(option, { site: within(site), items: flatten({ value: value(), site: { ...site, node } }) })
    }
  }
  return { method: name, callbacks: items.flatMap(flatten), options }
}
