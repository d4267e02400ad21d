// Which names may hold a function of the template's own. Such a function writes where the name is used, not where it stands.
//
//   const row = () => { … }      const cells = { name: row }      locals.cell = row      function each(visit) { … } each(row)

import * as t from '@babel/types'
import { isCallNode, memberName } from '../../../read/syntax.js'
import { alternativesOf } from '../../analyse/printed-calls.js'
import { addTo } from '../lists.js'
import type { Variables } from './values.js'

/** A function, or a name that holds one. */
export type Holder = t.Function | t.Identifier

export interface StoredFunctions {
  /** What each name may hold. */
  byName: Map<string, Holder[]>
  /** The mentions that only store. */
  stored: Set<Holder>
}

function holdersIn(node: t.Node | null | undefined): Holder[] {
  if (!node) return []
  if (t.isFunction(node) || t.isIdentifier(node)) return [node]
  if (t.isObjectProperty(node)) return holdersIn(node.value)
  const inner = t.isObjectExpression(node)
    ? node.properties
    : t.isArrayExpression(node)
      ? node.elements
      : alternativesOf(node)
  return inner.flatMap(holdersIn)
}

/** Each name with an expression that it is given: as a variable, as a property, or as a parameter in a call. */
function assignmentsIn(program: t.Program, { assigned }: Variables): [string, t.Node | undefined][] {
  const found = [...assigned].flatMap(([name, values]) =>
    values.map((value): [string, t.Node | undefined] => [name, value]),
  )
  t.traverseFast(program, (node) => {
    const property = t.isAssignmentExpression(node) && memberName(node.left)
    if (property) found.push([property, node.right])
    if (!isCallNode(node)) return
    const [callee] = holdersIn(node.callee)
    const [called, other] = t.isIdentifier(callee) ? (assigned.get(callee.name) ?? []) : [callee]
    if (!t.isFunction(called) || other) return
    for (const [index, argument] of node.arguments.entries()) {
      const parameter = called.params[index]
      for (const name of parameter ? Object.keys(t.getBindingIdentifiers(parameter)) : []) found.push([name, argument])
    }
  })
  return found
}

/** `isBlock` tells the mentions that a helper runs apart from the page. */
export function findStoredFunctions(
  program: t.Program,
  variables: Variables,
  isBlock: (node: t.Node) => boolean,
): StoredFunctions {
  const result: StoredFunctions = { byName: new Map(), stored: new Set() }
  if (!variables.hasFunctions) return result
  const aliases = new Map<string, [string, Holder][]>()
  const pending: [string, Holder][] = []
  for (const [name, value] of assignmentsIn(program, variables)) {
    for (const holder of holdersIn(value).filter((each) => !isBlock(each))) {
      if (!t.isIdentifier(holder)) pending.push([name, holder])
      else addTo(aliases, holder.name, [name, holder])
    }
  }
  for (const [name, holder] of pending) {
    result.stored.add(holder)
    if (result.byName.get(name)?.push(holder)) continue
    result.byName.set(name, [holder])
    for (const alias of aliases.get(name) ?? []) pending.push(alias)
  }
  return result
}
