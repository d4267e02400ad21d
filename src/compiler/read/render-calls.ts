// The views and layouts that a controller class names, and the pages that it renders and drops.
//
//   static layout = 'admin'          named: the layout "admin"
//   return this.render('index')      named: the view "index"
//   this.render('show')              named: the view "show"; dropped: the call
import * as t from '@babel/types'
import { oncePer } from '../once-per.js'
import { isStaticMember, memberOfThis, visitWithSameThis } from './class-syntax.js'
import {
  type CallPath,
  hasNode,
  isCallNode,
  isMemberNode,
  keyName,
  literalText,
  memberName,
  nodeWithoutTypes,
} from './syntax.js'

export interface NamedView {
  kind: 'view' | 'layout'
  name: string
  node: t.Node
  /** `render` or `renderAsync`, where it is named in a call of the controller's own. */
  method?: string
}

/** A `layout` that is given where it chooses nothing. A static method has no `value`. */
export interface MisplacedLayout {
  place: 'local' | 'field' | 'method'
  node: t.Node
  value?: t.Node | null
}

export interface RenderCalls {
  named: NamedView[]
  /** The values that its `static layout` may have. */
  layouts: t.Node[]
  /** It has a call of `render` that leaves the layout to the class. */
  usesLayout: boolean
  dropped: { method: string; node: t.Node }[]
  misplacedLayouts: MisplacedLayout[]
}

export function isRenderName(name: string | undefined): boolean {
  return name === 'render' || name === 'renderAsync' || name === 'renderStream'
}

export const renderCallsIn = oncePer(readRenderCalls)

function readRenderCalls({ body }: t.Class): RenderCalls {
  const found: RenderCalls = {
    named: [],
    layouts: [],
    usesLayout: false,
    dropped: [],
    misplacedLayouts: [],
  }
  for (const member of body.body) {
    const isStatic = isStaticMember(member)
    if (t.isClassProperty(member, { static: false }) && hasKey(member, 'layout')) {
      found.misplacedLayouts.push({ place: 'field', node: member, value: member.value })
    } else if (t.isClassMethod(member, { static: true, kind: 'method' }) && hasKey(member, 'layout')) {
      found.misplacedLayouts.push({ place: 'method', node: member.key })
    }
    visitWithSameThis(member, (node) => {
      if (isStatic) {
        const layout = layoutSetBy(node, member)
        found.layouts.push(...outcomesOf(layout))
        found.named.push(...namedBy('layout', layout))
      } else if (isCallNode(node)) {
        found.named.push(...namedByCall(node))
        if (renderMethodOf(node)) noteOptions(node, found)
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
  const layouts = t.isSpreadElement(locals) ? [] : propertiesNamed('layout', options)
  return [...namedBy('view', name, method), ...layouts.flatMap(({ value }) => namedBy('layout', value, method))]
}

function noteOptions({ arguments: [, locals, options] }: CallPath['node'], found: RenderCalls): void {
  for (const node of options ? [] : propertiesNamed('layout', locals)) {
    found.misplacedLayouts.push({ place: 'local', node, value: node.value })
  }
  found.usesLayout ||= propertiesNamed('layout', options).length === 0
}

export function propertiesNamed(name: string, object: t.Node | undefined): t.ObjectProperty[] {
  const properties = t.isObjectExpression(object) ? object.properties : []
  return properties.filter((each) => t.isObjectProperty(each)).filter((each) => hasKey(each, name))
}

/** The subexpressions that may give an expression its value, such as both branches of a conditional. */
export function outcomesOf(typed: t.Node | null | undefined): t.Node[] {
  const node = typed && nodeWithoutTypes(typed)
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(outcomesOf)
  if (t.isLogicalExpression(node)) return outcomesOf(node.right)
  if (t.isAwaitExpression(node)) return outcomesOf(node.argument)
  return node ? [node] : []
}

function hasKey(member: t.ClassProperty | t.ClassMethod | t.ObjectProperty, name: string): boolean {
  return keyName(member) === name
}

function renderMethodOf(node: t.Node): string | undefined {
  const name = isCallNode(node) ? memberOfThis(node.callee) : undefined
  return isRenderName(name) ? name : undefined
}

/** `this.helpers.render(…)` */
function rendersPartial({ callee }: CallPath['node']): boolean {
  if (!isMemberNode(callee) || memberOfThis(callee.object) !== 'helpers') return false
  return isRenderName(memberName(callee))
}

/** Whether a method surely ends with no answer, so that as an action it renders its own view with no locals. */
export function rendersOwnView(method: t.Node | undefined): boolean {
  const answers = (node: t.Node): boolean =>
    (t.isReturnStatement(node) && node.argument != null) ||
    t.isThrowStatement(node) ||
    /^(?:redirect|respon|render|serverContext)/.test(memberName(node) ?? '')
  const isPublic = t.isClassMethod(method, { kind: 'method' }) && (method.accessibility ?? 'public') === 'public'
  return isPublic && !hasNode(method, answers)
}
