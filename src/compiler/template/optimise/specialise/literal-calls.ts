// Reads what a call's arguments spell out, and where the expressions among them stand. It knows no helper.
//
//   linkTo(order.title, url, { class: 'title' })      linkTo(‹…›, ‹…›, { class: "title" })
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { keyName, literalText, memberName } from '../../../read/syntax.js'
import { freeName, spanOf } from '../../analyse/syntax.js'
import type { Span } from '../../parse/scan.js'

export type Primitive = string | number | boolean | null | undefined

export type Argument = Span &
  (
    | { kind: 'literal'; value: Primitive }
    | { kind: 'array'; items: Argument[] }
    | { kind: 'object'; entries: [key: string, value: Argument][] }
    /** `choices` are the few values that it can have, as in `isOn ? 'on' : 'off'`. */
    | { kind: 'expression'; choices: Primitive[] | undefined }
    /** A function that is neither async nor a generator. */
    | { kind: 'block' }
    /** A spread or another function, or an object with a spread, a method or a computed key. */
    | { kind: 'other' }
  )

export interface LiteralCall extends Span {
  /** The free name that is called, or the method. */
  name: string
  /** The `form` of `form.textField(…)`. */
  receiver: (Span & { name: string }) | undefined
  args: Argument[]
  /** Where each property of its objects starts. */
  propertyStarts: number[]
  isInLoop: boolean
}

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

function readObject(node: t.ObjectExpression, propertyStarts: number[]): Argument {
  const entries = new Map<string, Argument>()
  for (const property of node.properties) {
    const key = t.isObjectProperty(property) ? keyName(property) : undefined
    if (key === undefined || key === '__proto__' || entries.has(key)) return { ...spanOf(node), kind: 'other' }
    propertyStarts.push(property.start as number)
    entries.set(key, readArgument((property as t.ObjectProperty).value, propertyStarts))
  }
  return { ...spanOf(node), kind: 'object', entries: [...entries] }
}

function readArgument(node: t.Node, propertyStarts: number[]): Argument {
  const span = spanOf(node)
  if (t.isFunction(node)) return { ...span, kind: node.async || node.generator ? 'other' : 'block' }
  if (t.isObjectExpression(node)) return readObject(node, propertyStarts)
  if (t.isArrayExpression(node) && node.elements.every((item) => item !== null)) {
    return { ...span, kind: 'array', items: node.elements.map((item) => readArgument(item, propertyStarts)) }
  }
  if (!t.isExpression(node) || t.isArrayExpression(node)) return { ...span, kind: 'other' }
  const literal = literalOf(node)
  return literal ? { ...span, kind: 'literal', ...literal } : { ...span, kind: 'expression', choices: choicesOf(node) }
}

function repeats({ node, parent }: NodePath): boolean {
  const method = t.isFunction(node) && t.isCallExpression(parent) ? memberName(parent.callee) : undefined
  return t.isLoop(node) || method === 'forEach' || method === 'map'
}

/** For a call of a free name, or of a method of any name. */
export function readLiteralCall(path: NodePath<t.CallExpression>): LiteralCall | undefined {
  const { callee, arguments: nodes } = path.node
  const object = t.isMemberExpression(callee) && t.isIdentifier(callee.object) ? callee.object : undefined
  const name = object ? memberName(callee) : freeName(path, callee)
  if (name === undefined) return undefined
  const propertyStarts: number[] = []
  return {
    ...spanOf(path.node),
    name,
    receiver: object && { ...spanOf(object), name: object.name },
    args: nodes.map((node) => readArgument(node, propertyStarts)),
    propertyStarts,
    isInLoop: path.findParent(repeats) !== null,
  }
}
