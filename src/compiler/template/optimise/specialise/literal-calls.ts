// Finds the calls of standard helpers whose shape is written out, and the holes in them: the values that are not.
//
//   linkTo(order.title, orderPath(order), { class: 'title' })      linkTo(‹content›, ‹url›, { class: "title" })
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { keyName, literalText } from '../../../read/syntax.js'
import { freeName, spanOf } from '../../analyse/syntax.js'
import type { Span } from '../../parse/scan.js'
import { type Role, roleOfItem, roleOfProperty, roleOfValue, SIGNATURES, type ValueRole } from './signatures.js'

export type Primitive = string | number | boolean | null | undefined

export type Shape =
  | { kind: 'literal'; value: Primitive }
  | { kind: 'array'; items: Shape[] }
  | { kind: 'object'; entries: [key: string, value: Shape][] }
  | { kind: 'hole'; index: number }

export interface Hole extends Span {
  /** What it is to the helper, or the few values that it can have, as in `isOn ? 'on' : 'off'`. */
  role: ValueRole | Primitive[]
  /** The key that it is the value of. */
  key: string | undefined
}

export interface LiteralCall extends Span {
  name: string
  args: Shape[]
  /** In the order in which they are evaluated. */
  holes: Hole[]
  /** Where each property of its objects starts. */
  propertyStarts: number[]
}

/** What is gathered while the arguments are read. */
type Found = Pick<LiteralCall, 'holes' | 'propertyStarts'>

function literalOf(node: t.Node): { value: Primitive } | undefined {
  if (t.isNullLiteral(node)) return { value: null }
  if (t.isBooleanLiteral(node) || (t.isNumericLiteral(node) && Number.isFinite(node.value)))
    return { value: node.value }
  const text = literalText(node)
  return text === undefined ? undefined : { value: text }
}

/** What an expression is likely to give, where its results are written in it. The guard tests each. */
function choicesOf(node: t.Node): Primitive[] | undefined {
  if (t.isParenthesizedExpression(node)) return choicesOf(node.expression)
  if (t.isIdentifier(node, { name: 'undefined' })) return [undefined]
  if (t.isConditionalExpression(node)) {
    const [first, second] = [choicesOf(node.consequent), choicesOf(node.alternate)]
    return first && second && [...new Set([...first, ...second])]
  }
  if (t.isLogicalExpression(node, { operator: '&&' })) {
    const right = choicesOf(node.right)
    return right && [...new Set([...right, false, undefined, null])]
  }
  const literal = literalOf(node)
  return literal && [literal.value]
}

function allOf<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[])
}

function readObject({ properties }: t.ObjectExpression, role: Role, found: Found): Shape | undefined {
  const keys = new Set<string>()
  const entries = allOf(
    properties.map((property): [string, Shape] | undefined => {
      if (!t.isObjectProperty(property)) return undefined
      const key = keyName(property)
      if (key === undefined || key === '__proto__' || keys.has(key)) return undefined
      keys.add(key)
      found.propertyStarts.push(property.start as number)
      const valueRole = roleOfProperty(role, key)
      const shape = valueRole && readShape(property.value, valueRole, found, key)
      return shape && [key, shape]
    }),
  )
  return entries && { kind: 'object', entries }
}

function readShape(node: t.Node | null, role: Role, found: Found, key?: string): Shape | undefined {
  if (!t.isExpression(node)) return undefined
  const isBlock = t.isFunction(node) && !node.async && !node.generator
  if (role === 'block' ? !isBlock : t.isFunction(node)) return undefined
  const hole = (holeRole: Hole['role']): Shape => {
    found.holes.push({ ...spanOf(node), role: holeRole, key })
    return { kind: 'hole', index: found.holes.length - 1 }
  }
  // Even a literal's URL depends on the application's manifest.
  if (role === 'asset') return hole(role)
  const literal = literalOf(node)
  if (literal) return { kind: 'literal', ...literal }
  if (t.isObjectExpression(node)) return readObject(node, role, found)
  if (t.isArrayExpression(node)) {
    const items = allOf(node.elements.map((item) => readShape(item, roleOfItem(role), found)))
    return items && { kind: 'array', items }
  }
  const holeRole = role === 'condition' ? role : (choicesOf(node) ?? roleOfValue(role))
  return holeRole && hole(holeRole)
}

export function readLiteralCall(path: NodePath<t.CallExpression>): LiteralCall | undefined {
  const { node } = path
  const name = t.isIdentifier(node.callee) && SIGNATURES.has(node.callee.name) && freeName(path, node.callee)
  if (!name) return undefined
  for (const roles of SIGNATURES.get(name) ?? []) {
    if (node.arguments.length > roles.length) continue
    const found: Found = { holes: [], propertyStarts: [] }
    const args = allOf(node.arguments.map((argument, index) => readShape(argument, roles[index] as Role, found)))
    if (args) return { ...spanOf(node), name, args, ...found }
  }
  return undefined
}
