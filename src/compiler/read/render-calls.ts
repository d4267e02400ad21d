// The views and layouts that a controller class names, and the pages that it renders and drops.
//
//   static layout = 'admin'          named: the layout "admin"
//   return this.render('index')      named: the view "index"
//   this.render('show')              named: the view "show"; dropped: the call
import * as t from '@babel/types'
import { writtenKey } from './syntax.js'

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

const RENDER_METHODS = ['render', 'renderAsync']

const cache = new WeakMap<t.Class, RenderCalls>()

export function renderCallsIn(node: t.Class): RenderCalls {
  const calls = cache.get(node) ?? readRenderCalls(node)
  cache.set(node, calls)
  return calls
}

function readRenderCalls({ body }: t.Class): RenderCalls {
  const found: RenderCalls = { named: [], dropped: [] }
  const add = (kind: NamedView['kind'], value: t.Node | null | undefined, method?: string): void => {
    for (const each of outcomesOf(value)) {
      const name = textOf(each)
      if (name !== undefined) found.named.push({ kind, name, node: each, method })
    }
  }

  for (const member of body.body) {
    if (t.isClassProperty(member, { static: true }) && hasKey(member, 'layout')) add('layout', member.value)
    const isStatic = t.isStaticBlock(member) || ('static' in member && member.static)
    visitWithSameThis(member, (node) => {
      if (isStatic) {
        if (t.isAssignmentExpression(node) && memberOfThis(node.left) === 'layout') add('layout', node.right)
      } else if (t.isExpressionStatement(node)) {
        for (const each of outcomesOf(node.expression)) {
          const method = renderMethodOf(each)
          if (method) found.dropped.push({ method, node: each })
        }
      } else if (t.isCallExpression(node)) {
        const method = renderMethodOf(node)
        const [name, locals, options] = node.arguments
        if (method || rendersPartial(node)) add('view', name, method)
        const properties =
          method && !t.isSpreadElement(locals) && t.isObjectExpression(options) ? options.properties : []
        for (const each of properties)
          if (t.isObjectProperty(each) && hasKey(each, 'layout')) add('layout', each.value, method)
      }
    })
  }
  return found
}

/** Visits a class member, but for the functions and classes in it that have a `this` of their own. */
function visitWithSameThis(member: t.Node, visit: (node: t.Node) => void): void {
  t.traverseFast(member, (node) => {
    const isOwnScope = t.isClassBody(node) || (t.isFunction(node) && !t.isArrowFunctionExpression(node))
    return node !== member && isOwnScope ? t.traverseFast.skip : visit(node)
  })
}

/** The subexpressions that may give an expression its value, such as both branches of a conditional. */
function outcomesOf(node: t.Node | null | undefined): t.Node[] {
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(outcomesOf)
  if (t.isLogicalExpression(node)) return outcomesOf(node.right)
  if (t.isAwaitExpression(node)) return outcomesOf(node.argument)
  if (t.isTSAsExpression(node) || t.isTSSatisfiesExpression(node)) return outcomesOf(node.expression)
  return node ? [node] : []
}

function textOf(node: t.Node): string | undefined {
  if (t.isTemplateLiteral(node) && node.expressions.length === 0) return node.quasis[0]?.value.cooked
  return t.isStringLiteral(node) ? node.value : undefined
}

function hasKey({ key, computed }: t.ClassProperty | t.ObjectProperty, name: string): boolean {
  return writtenKey(key, computed) === name
}

function memberOfThis(node: t.Node): string | undefined {
  return t.isMemberExpression(node) && t.isThisExpression(node.object)
    ? writtenKey(node.property, node.computed)
    : undefined
}

function renderMethodOf(node: t.Node): string | undefined {
  const name = t.isCallExpression(node) ? memberOfThis(node.callee) : undefined
  return RENDER_METHODS.find((method) => method === name)
}

/** `this.helpers.render(…)` */
function rendersPartial({ callee }: t.CallExpression): boolean {
  if (!t.isMemberExpression(callee) || memberOfThis(callee.object) !== 'helpers') return false
  return RENDER_METHODS.includes(writtenKey(callee.property, callee.computed) ?? '')
}
