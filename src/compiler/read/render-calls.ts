// The views and layouts that a controller class names, and the pages that it renders and drops.
//
//   static layout = 'admin'          named: the layout "admin"
//   return this.render('index')      named: the view "index"
//   this.render('show')              named: the view "show"; dropped: the call
import * as t from '@babel/types'
import { type CallPath, isCallNode, isMemberNode, literalText, nodeWithoutTypes, writtenKey } from './syntax.js'

export interface NamedView {
  kind: 'view' | 'layout'
  name: string
  node: t.Node
  /** `render` or `renderAsync`, where it is named in a call of the controller's own. */
  method?: string
}

export interface RenderCalls {
  named: NamedView[]
  dropped: { method: string; node: t.Node }[]
}

export function isRenderName(name: string | undefined): boolean {
  return name === 'render' || name === 'renderAsync'
}

const cache = new WeakMap<t.Class, RenderCalls>()

export function renderCallsIn(node: t.Class): RenderCalls {
  const calls = cache.get(node) ?? readRenderCalls(node)
  cache.set(node, calls)
  return calls
}

function readRenderCalls({ body }: t.Class): RenderCalls {
  const found: RenderCalls = { named: [], dropped: [] }
  for (const member of body.body) {
    const isStatic = t.isStaticBlock(member) || ('static' in member && member.static)
    visitWithSameThis(member, (node) => {
      if (isStatic) {
        found.named.push(...namedBy('layout', layoutSetBy(node, member)))
      } else if (isCallNode(node)) {
        found.named.push(...namedByCall(node))
      } else if (t.isExpressionStatement(node)) {
        for (const each of outcomesOf(node.expression)) {
          const method = renderMethodOf(each)
          if (method) found.dropped.push({ method, node: each })
        }
      }
    })
  }
  return found
}

function namedBy(kind: NamedView['kind'], value: t.Node | null | undefined, method?: string): NamedView[] {
  return outcomesOf(value).flatMap((node) => {
    const name = literalText(node)
    return name === undefined ? [] : { kind, name, node, method }
  })
}

/** The value in `static layout = …`, in a `return` of its getter, or in `this.layout = …`. */
function layoutSetBy(node: t.Node, member: t.Node): t.Node | null | undefined {
  if (t.isClassProperty(node)) return hasKey(node, 'layout') ? node.value : undefined
  if (t.isAssignmentExpression(node)) return memberOfThis(node.left) === 'layout' ? node.right : undefined
  const isInGetter = t.isClassMethod(member, { kind: 'get' }) && hasKey(member, 'layout')
  return isInGetter && t.isReturnStatement(node) ? node.argument : undefined
}

function namedByCall(call: CallPath['node']): NamedView[] {
  const method = renderMethodOf(call)
  const [name, locals, options] = call.arguments
  if (!method) return rendersPartial(call) ? namedBy('view', name) : []
  const properties = !t.isSpreadElement(locals) && t.isObjectExpression(options) ? options.properties : []
  const layouts = properties.flatMap((each) => (t.isObjectProperty(each) && hasKey(each, 'layout') ? each.value : []))
  return [...namedBy('view', name, method), ...layouts.flatMap((value) => namedBy('layout', value, method))]
}

/** Visits a class member, but for the functions and classes in it that have a `this` of their own. */
function visitWithSameThis(member: t.Node, visit: (node: t.Node) => void): void {
  t.traverseFast(member, (node) => {
    const isOwnScope = t.isClassBody(node) || (t.isFunction(node) && !t.isArrowFunctionExpression(node))
    return node !== member && isOwnScope ? t.traverseFast.skip : visit(node)
  })
}

/** The subexpressions that may give an expression its value, such as both branches of a conditional. */
function outcomesOf(typed: t.Node | null | undefined): t.Node[] {
  const node = typed && nodeWithoutTypes(typed)
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(outcomesOf)
  if (t.isLogicalExpression(node)) return outcomesOf(node.right)
  if (t.isAwaitExpression(node)) return outcomesOf(node.argument)
  return node ? [node] : []
}

function hasKey({ key, computed }: t.ClassProperty | t.ClassMethod | t.ObjectProperty, name: string): boolean {
  return writtenKey(key, computed) === name
}

/** The name in `this.name` or `super.name`. */
function memberOfThis(typed: t.Node): string | undefined {
  const node = nodeWithoutTypes(typed)
  if (!isMemberNode(node)) return undefined
  const object = nodeWithoutTypes(node.object)
  return t.isThisExpression(object) || t.isSuper(object) ? writtenKey(node.property, node.computed) : undefined
}

function renderMethodOf(node: t.Node): string | undefined {
  const name = isCallNode(node) ? memberOfThis(node.callee) : undefined
  return isRenderName(name) ? name : undefined
}

/** `this.helpers.render(…)` */
function rendersPartial({ callee }: CallPath['node']): boolean {
  if (!isMemberNode(callee) || memberOfThis(callee.object) !== 'helpers') return false
  return isRenderName(writtenKey(callee.property, callee.computed))
}
