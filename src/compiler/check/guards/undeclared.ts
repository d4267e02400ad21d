// Warns of a guard that is written as a member, which never runs:
//
//   static beforeAction = ['requireLogin']
//   beforeAction() { if (!this.user) this.redirectTo('/login') }
//
// An app may have a member of this name for its own ends, so one that any code reads is left alone.
import * as t from '@babel/types'
import { undeclaredGuard } from '../../../diagnostics/build/guards.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { ControllerIndex } from '../../link/discover/controller-index.js'
import type { LinkedController } from '../../link/linker.js'
import { memberNamed } from '../../link/lookup.js'
import { memberOfThis } from '../../read/class-syntax.js'
import { diagnoseAt, type Script, type Site } from '../../read/script.js'
import { hasNode, isCallNode, isMemberNode, keyName, literalText, memberName } from '../../read/syntax.js'
import { isAnswer } from './answers.js'

const NAME = 'beforeAction'

/** Whether it names or calls one of the controller's methods, redirects, answers or throws. */
function looksLikeGuard(controller: LinkedController, member: t.Node): boolean {
  return hasNode(member, (node) => {
    if (t.isThrowStatement(node) || isAnswer(node)) return true
    const called = isCallNode(node) ? memberOfThis(node.callee) : undefined
    const name = called ?? (t.isObjectProperty(node) ? keyName(node) : literalText(node))
    return name === 'redirectTo' || (name !== undefined && memberNamed(controller, name) !== undefined)
  })
}

function guardMembersOf(controller: LinkedController): Site[] {
  const { path, context } = controller.value
  if (context.script.isInstalled) return []
  return path.node.body.body.flatMap((member) => {
    if (!('key' in member) || keyName(member) !== NAME) return []
    // A static function is called just as ours is, so its calls can't be told from declarations.
    const isStaticFunction = member.static && t.isFunction('value' in member ? member.value : member)
    return !isStaticFunction && looksLikeGuard(controller, member) ? [{ script: context.script, node: member.key }] : []
  })
}

/** Whether a file reads a property of the name, other than to declare a callback. */
function readsMember({ ast }: Script): boolean {
  const declarations = new Set<t.Node>()
  const noteCallsIn = (root: t.Node, isClass: (object: t.Node) => boolean): void =>
    void t.traverseFast(root, (node) => {
      if (isCallNode(node) && isMemberNode(node.callee) && isClass(node.callee.object)) declarations.add(node.callee)
    })
  noteCallsIn(ast, (object) => t.isIdentifier(object) && /^_?[A-Z]/.test(object.name))
  return hasNode(ast, (node) => {
    if (t.isStaticBlock(node)) noteCallsIn(node, t.isThisExpression)
    if (isMemberNode(node)) return memberName(node) === NAME && !declarations.has(node)
    return t.isObjectPattern(node) && node.properties.some((each) => t.isObjectProperty(each) && keyName(each) === NAME)
  })
}

export function checkUndeclaredGuards(controllers: LinkedController[], index: ControllerIndex): Diagnostic[] {
  const members = controllers.flatMap(guardMembersOf)
  if (members.length === 0) return []
  for (const script of index.scriptsMentioning(NAME)) if (readsMember(script)) return []
  return members.map((site) => diagnoseAt(site, undeclaredGuard()))
}
