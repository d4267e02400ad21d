// Which locals a call of `render` passes to which view, as far as its syntax tells.
//
//   show() { return this.render('show', { event }) }    →    { names: ['show'], keys: ['event'], returnedBy: ['show'] }
import * as t from '@babel/types'
import { oncePer } from '../../once-per.js'
import { isRenderName, propertiesNamed } from '../../read/render-calls.js'
import type { Script } from '../../read/script.js'
import {
  hasNode,
  isCallNode,
  isMemberNode,
  keyName,
  literalText,
  memberName,
  nodeWithoutTypes,
  writtenKey,
} from '../../read/syntax.js'

export interface RenderArguments {
  /** The names that it may render. Absent where the name is computed. */
  names: string[] | undefined
  /** What a computed name starts with. */
  prefix: string
  /** The names of the locals. Absent where they are not all written in the call. */
  keys: string[] | undefined
  /** The locals that are written as a string or a boolean. */
  literals: Map<string, string | boolean>
}

export interface ScriptRenderCall extends RenderArguments {
  node: t.CallExpression
  /** The class whose `this` it is called on. */
  owner: t.Class | undefined
  /** It is called on a view context. With no owner either, it may be a framework's, which adds locals of its own. */
  isPartial: boolean
  /** The value of its `layout` option, or its options where they can't be read. */
  layout: t.Node | undefined
  /** The members of its owner that return its page, and that a type can name. */
  returnedBy: string[]
}

/** Many things have a `render`. With a computed name, it is taken for a view's only on an object with such a name. */
const RENDERER = /^(?:res|response|reply|app|server|fastify|c|ctx|context|serverContext|helpers|view)$|controller$/i

/** Whether a script may have a call that renders a view. `view` is Fastify's name for it. */
export const RENDER_TEXT = /\.\s*(?:render|view)(?:Async|Stream)?\s*[(<]/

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

export function keysOf(node: t.Node | undefined): string[] | undefined {
  if (!node || t.isFunction(node)) return []
  if (!t.isObjectExpression(node)) return undefined
  const keys = node.properties.map((each) => ('key' in each ? keyName(each) : undefined))
  return keys.every((key) => key !== undefined) ? keys : undefined
}

export function propertiesOf(node: t.Node | null | undefined): t.ObjectProperty[] {
  return t.isObjectExpression(node) ? node.properties.filter((each) => t.isObjectProperty(each)) : []
}

/** It reads those of an `include` too. A block's text is the local `body`. */
export function readRenderArguments(args: t.Node[]): RenderArguments {
  const [name, locals] = args
  const keys = args.some((each) => t.isSpreadElement(each)) ? undefined : keysOf(locals)
  const literals = propertiesOf(locals).flatMap((each): [string, string | boolean][] => {
    const value = nodeWithoutTypes(each.value)
    return t.isStringLiteral(value) || t.isBooleanLiteral(value) ? [[keyName(each) ?? '', value.value]] : []
  })
  return {
    names: literalNames(name),
    prefix: prefixOf(name),
    keys: keys && args.some((each) => t.isFunction(each)) ? [...keys, 'body'] : keys,
    literals: new Map(literals),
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

/** Whether it is `this`, or has a renderer's name in it: `res.status(404)`. */
function isRenderer(typed: t.Node): boolean {
  const node = nodeWithoutTypes(typed)
  if (isCallNode(node) || t.isNewExpression(node))
    return isRenderer(isMemberNode(node.callee) ? node.callee.object : node.callee)
  const name = t.isIdentifier(node) ? node.name : memberName(node)
  return t.isThisExpression(node) || t.isSuper(node) || RENDERER.test(name ?? '')
}

function layoutIn(options: t.Node | undefined): t.Node | undefined {
  return keysOf(options) ? propertiesNamed('layout', options).at(-1)?.value : options
}

export const scriptRenderCalls = oncePer(({ ast }: Script): ScriptRenderCall[] => {
  const renders: [t.CallExpression, t.Node, OwnCall | undefined][] = []
  const privateCalls: (OwnCall & { callee: string | undefined })[] = []
  t.traverse(ast.program, (node, ancestors) => {
    if (!t.isCallExpression(node) || !t.isMemberExpression(node.callee)) return
    const { object, property } = node.callee
    const method = memberName(node.callee) ?? ''
    const isRender = isRenderName(method) || (/^view(?:Async)?$/.test(method) && !t.isThisExpression(object))
    if (isRender && (literalNames(node.arguments[0]) || isRenderer(object))) {
      renders.push([node, object, readOwnCall(node, ancestors)])
    }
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
  return renders.map(([node, receiver, own]) => ({
    ...readRenderArguments(node.arguments),
    node,
    owner: own?.owner,
    isPartial: !own && (t.isThisExpression(receiver) || memberName(receiver) === 'helpers'),
    layout: layoutIn(node.arguments[2]),
    returnedBy: own?.isReturned ? returnedBy(own) : [],
  }))
})
