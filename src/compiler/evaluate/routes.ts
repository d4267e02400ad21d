// Evaluates the calls that make routes:
//
//   defineRoutes({ … })                         { kind: 'routes', map }
//   resources('tickets', { only: 'index' })     the object that it gives at run time
//   blogRoutes.mount('/blog')                   { map, prefix }
import type { NodePath } from '@babel/traverse'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { expandResource, type ResourceKind } from '../../resources.js'
import type { Site } from '../read/script.js'
import { isMember, propertyName } from '../read/syntax.js'
import type { Evaluator } from './evaluator.js'
import { type Context, primitive, unknown, type Value } from './values.js'

/** Stands in plain data for a part that is no constant. */
const NOT_CONSTANT = Symbol()

/** A value as plain data. */
export function dataOf(value: Value, holders: Value[] = []): unknown {
  if (value.kind === 'primitive') return value.value
  if (holders.includes(value)) return NOT_CONSTANT
  const inner = (part: Value): unknown => dataOf(part, [...holders, value])
  if (value.kind === 'array') return value.items.map((item) => inner(item.value))
  if (value.kind !== 'object') return NOT_CONSTANT
  return Object.fromEntries([...value.properties].map(([key, each]) => [key, inner(each.value())]))
}

function objectOf(values: Record<string, Value>, site: Site): Value {
  const properties = Object.entries(values).map(
    ([key, value]) => [key, { site, isGetter: false, value: () => value }] as const,
  )
  return { kind: 'object', site, properties: new Map(properties) }
}

function valueOfData(data: unknown, site: Site): Value {
  if (typeof data !== 'object' || data === null) return primitive(data)
  return objectOf(Object.fromEntries(Object.entries(data).map(([key, each]) => [key, valueOfData(each, site)])), site)
}

function evaluateResource(kind: ResourceKind, args: Value[], site: Site): Value {
  const [name, ...rest] = args.map((each) => dataOf(each))
  try {
    return valueOfData(expandResource(kind, name, ...rest), site)
  } catch {
    // It refuses what is no constant as it does a mistake, and the call reports a mistake when the app starts.
    return unknown(site, reasons.KNOWN_AT_RUN_TIME)
  }
}

/** What a call gives for its arguments, where the callee is one that makes routes. */
export function routeCallOf(
  evaluator: Evaluator,
  callee: NodePath,
  context: Context,
): ((args: Value[], site: Site) => Value) | undefined {
  if (isMember(callee) && propertyName(callee) === 'mount') {
    const routes = evaluator.evaluate(callee.get('object') as NodePath, context)
    if (routes.kind !== 'routes') return undefined
    return ([prefix = primitive(undefined)], site) => objectOf({ map: routes.map, prefix }, site)
  }
  const value = evaluator.evaluate(callee, context)
  const name = value.kind === 'runtime' ? value.name : undefined
  if (name === 'defineRoutes') return ([map = primitive(undefined)]) => ({ kind: 'routes', map })
  return name === 'resources' || name === 'resource' ? (args, site) => evaluateResource(name, args, site) : undefined
}
