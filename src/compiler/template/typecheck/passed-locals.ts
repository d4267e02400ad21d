// Which locals a call of `render` passes to which view, as far as its syntax tells.
//
//   show() { return this.render('show', { event }) }    →    { names: ['show'], keys: ['event'], returnedBy: ['show'] }
import * as t from '@babel/types'
import { isRenderName } from '../../read/render-calls.js'
import { hasNode, keyName, literalText, memberName, writtenKey } from '../../read/syntax.js'
import { spanOf } from '../analyse/syntax.js'
import type { Span } from '../parse/scan.js'

export interface RenderCall {
  /** Where the call starts. */
  offset: number
  /** Where its first argument is. */
  nameSpan: Span
  /** The names that it may render. Absent where the name is computed. */
  names: string[] | undefined
  /** What a computed name starts with. */
  prefix: string
  /** The names of the locals. Absent where they are not all written in the call. */
  keys: string[] | undefined
}

export interface ScriptRenderCall extends RenderCall {
  /** The class whose `this` it is called on. */
  owner: t.Class | undefined
  /** The members of that class that return its page, and that a type can name. */
  returnedBy: string[]
}

function literalNames(node: t.Node | undefined): string[] | undefined {
  if (t.isConditionalExpression(node)) {
    const [first, second] = [literalNames(node.consequent), literalNames(node.alternate)]
    return first && second && [...first, ...second]
  }
  const name = literalText(node)
  return name === undefined ? undefined : [name]
}

function prefixOf(node: t.Node | undefined): string {
  if (t.isBinaryExpression(node, { operator: '+' })) return prefixOf(node.left)
  return (t.isTemplateLiteral(node) ? node.quasis[0]?.value.cooked : literalText(node)) ?? ''
}

function keysOf(node: t.Node | undefined): string[] | undefined {
  if (!node) return []
  if (!t.isObjectExpression(node)) return undefined
  const keys = node.properties.map((each) => (t.isSpreadElement(each) ? undefined : keyName(each)))
  return keys.every((key) => key !== undefined) ? keys : undefined
}

/** It reads an `include(…)` too, which has the same arguments. */
export function readRenderCall(node: t.CallExpression): RenderCall {
  const [name, locals] = node.arguments
  return {
    offset: node.start as number,
    nameSpan: spanOf(name ?? node),
    names: literalNames(name),
    prefix: prefixOf(name),
    keys: keysOf(locals),
  }
}

/** A call of a method of `this` in a class member. */
interface OwnCall {
  owner: t.Class
  member: string
  isReturned: boolean
}

function passesValueOn({ node, key }: t.TraversalAncestors[number]): boolean {
  if (t.isConditionalExpression(node)) return key !== 'test'
  return t.isAwaitExpression(node) || t.isLogicalExpression(node) || t.isParenthesizedExpression(node)
}

function returnsVariable(body: t.Node, name: string): boolean {
  return hasNode(body, (node) => t.isReturnStatement(node) && t.isIdentifier(node.argument, { name }))
}

function readOwnCall({ callee }: t.CallExpression, ancestors: t.TraversalAncestors): OwnCall | undefined {
  if (!t.isMemberExpression(callee) || !(t.isThisExpression(callee.object) || t.isSuper(callee.object)))
    return undefined
  const bodyIndex = ancestors.findLastIndex(({ node }) => t.isClassBody(node))
  const member = ancestors[bodyIndex + 1]?.node
  if (bodyIndex < 0 || !member || !('key' in member) || ('static' in member && member.static)) return undefined
  const functions = ancestors.slice(bodyIndex).filter(({ node }) => t.isFunction(node))
  // Inside a block or an object of helpers, `this` is the view.
  if (functions.some(({ node }) => node !== member && !t.isArrowFunctionExpression(node))) return undefined
  const user = ancestors.findLast((each) => !passesValueOn(each))?.node
  const isReturned =
    t.isReturnStatement(user) ||
    t.isArrowFunctionExpression(user) ||
    (t.isVariableDeclarator(user) && t.isIdentifier(user.id) && returnsVariable(member, user.id.name))
  return {
    owner: ancestors[bodyIndex - 1]?.node as t.Class,
    member: writtenKey(member.key, false) ?? '#',
    isReturned,
  }
}

export function scriptRenderCalls(program: t.Program): ScriptRenderCall[] {
  const renders: [t.CallExpression, OwnCall | undefined][] = []
  const privateCalls: (OwnCall & { callee: string | undefined })[] = []
  t.traverse(program, (node, ancestors) => {
    if (!t.isCallExpression(node) || !t.isMemberExpression(node.callee)) return
    const { property } = node.callee
    if (isRenderName(memberName(node.callee))) renders.push([node, readOwnCall(node, ancestors)])
    const own = t.isPrivateName(property) ? readOwnCall(node, ancestors) : undefined
    if (own?.isReturned) privateCalls.push({ ...own, callee: writtenKey(property, false) })
  })

  // No type can name `#form`, so its page is read from the methods that return it in turn.
  const returnedBy = ({ owner, member }: OwnCall): string[] => {
    const members = new Set([member])
    for (const each of members) {
      for (const call of privateCalls) if (call.owner === owner && call.callee === each) members.add(call.member)
    }
    return [...members].filter((name) => !name.startsWith('#'))
  }
  return renders.map(([node, own]) => ({
    ...readRenderCall(node),
    owner: own?.owner,
    returnedBy: own?.isReturned ? returnedBy(own) : [],
  }))
}
