// What a file does that may replace a helper on a view, as far as its syntax alone tells:
//
//   anything.label = other        names: label
//   Object.assign(this, more)     toFollow: that `this`
//   this.label()                  nothing
import * as t from '@babel/types'
import { oncePer } from '../once-per.js'
import type { Script } from './script.js'
import { isMemberNode, memberName, nodeWithoutTypes, writtenKey } from './syntax.js'

export interface PropertyWrites {
  /** The properties that it assigns to, updates or deletes by name, on any object. */
  names: Set<string>
  /** Each `this`, `.helpers` and `View.prototype` that is used for anything but to reach one named member. */
  toFollow: Set<t.Node>
}

/** The members that lead from a view or a controller to another object that holds its helpers or methods. */
export const LINKING_MEMBERS: readonly string[] = [
  'controller',
  'constructor',
  'prototype',
  '__proto__',
  'viewContextClass',
]

export const propertyWritesOf = oncePer((script: Script): PropertyWrites => readPropertyWrites(script.ast))

function readPropertyWrites(ast: t.File): PropertyWrites {
  const writes: PropertyWrites = { names: new Set(), toFollow: new Set() }
  const onlyReachesMember = new Set<t.Node>()
  // A parent is visited before its children.
  t.traverseFast(ast, (node) => {
    for (const name of namesWrittenTo(targetOf(node))) writes.names.add(name)
    const key = memberName(node)
    if (isMemberNode(node) && key !== undefined && (onlyReachesMember.has(node) || !LINKING_MEMBERS.includes(key))) {
      if (!/^__define[GS]etter__$/.test(key)) onlyReachesMember.add(node.object)
    }
    const isSource =
      t.isThisExpression(node) ||
      key === 'helpers' ||
      key === 'viewContextClass' ||
      (key === 'prototype' && t.matchesPattern(node, 'View.prototype'))
    if (isSource && !onlyReachesMember.has(node)) writes.toFollow.add(node)
  })
  return writes
}

function targetOf(node: t.Node): t.Node | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left
    case 'UpdateExpression':
      return node.argument
    case 'UnaryExpression':
      return node.operator === 'delete' ? node.argument : undefined
    default:
      return undefined
  }
}

/** The properties in the target of an assignment, which may be a pattern. */
function namesWrittenTo(typed: t.Node | null | undefined): string[] {
  if (!typed) return []
  const target = nodeWithoutTypes(typed)
  if (isMemberNode(target)) return [writtenKey(target.property, target.computed) ?? []].flat()
  if (t.isObjectPattern(target)) return target.properties.flatMap(namesWrittenTo)
  if (t.isArrayPattern(target)) return target.elements.flatMap(namesWrittenTo)
  if (t.isObjectProperty(target)) return namesWrittenTo(target.value)
  if (t.isAssignmentPattern(target)) return namesWrittenTo(target.left)
  return t.isRestElement(target) ? namesWrittenTo(target.argument) : []
}
