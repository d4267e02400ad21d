// What a class does with itself while it is being defined:
//
//   static { this.helper('a') }              a declaration
//   static { this.controllerPath = 'b' }     an assignment
//   static { if (debug) this.helper('c') }   a bailout
//   static { this.beforeAction('d') }        a call

import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { variableOf } from './class-syntax.js'
import { DECLARATIONS, type DeclarationMethod } from './declaration-names.js'
import {
  type CallPath,
  calleeOf,
  callOf,
  isCall,
  isMember,
  isWritten,
  memberOn,
  propertyName,
  withTypes,
} from './syntax.js'

/** `this.helper(…)` and the like, as a statement of a static block. */
export interface DeclarationCall {
  kind: DeclarationMethod
  /** As it is spelt. */
  name: string
  call: CallPath
  statement: t.ExpressionStatement
  block: t.StaticBlock
}

/** A use of the class that may declare helpers where the compiler can't follow. */
export interface Bailout {
  node: t.Node
  reason: string
}

/** A call of a static method that is no declaration. `inside` is false for `Name.method()` outside the class. */
export interface StaticCall {
  name: string
  call: CallPath
  inside: boolean
}

export interface StaticCode {
  declarationCalls: DeclarationCall[]
  /** The values of `this.controllerPath = …` and `this.routes = …` statements. */
  assignments: { name: string; value: NodePath }[]
  bailouts: Bailout[]
  calls: StaticCall[]
  /** The functions that the class is handed to from outside its body. */
  passedTo: { callee: NodePath; node: t.Node }[]
  /** Its decorators, and those of its members. */
  decorators: NodePath<t.Decorator>[]
}

const INSPECTING_CALLS = ['Object.hasOwn', 'Object.prototype.hasOwnProperty.call']
/** The static members whose values depend on the declarations so far. */
export const READS_HELPERS: readonly string[] = ['helpers', 'helperMethods', 'viewContextClass']
const HARMLESS_PARENTS =
  /^(?:TS|Export)|^(?:BinaryExpression|UnaryExpression|TemplateLiteral|Class(?:Declaration|Expression))$/

export function readStaticCode(path: NodePath<t.Class>): StaticCode {
  const members = path.get('body').get('body')
  const decorators = [path, ...members].flatMap((each: NodePath) =>
    'decorators' in each.node && each.node.decorators ? (each.get('decorators') as NodePath<t.Decorator>[]) : [],
  )
  const code: StaticCode = { declarationCalls: [], assignments: [], bailouts: [], calls: [], passedTo: [], decorators }
  const initialisers = members.filter(
    (member) => member.isStaticBlock() || ('value' in member.node && member.node.static),
  )
  const isInitialiser = (each: NodePath): boolean => initialisers.some(({ node }) => node === each.node)
  const runsAtDefinition = (use: NodePath): boolean =>
    isInitialiser(use.find((each) => each.isFunction() || isInitialiser(each)) ?? use)
  const uses = [...initialisers.flatMap(thisUsesIn), ...namedUsesOf(path)].sort(
    (a, b) => (a.node.start ?? 0) - (b.node.start ?? 0),
  )
  const helperReads: t.Node[] = []
  const pathReads: t.Node[] = []

  for (const use of uses) {
    const member = memberOn(use)
    const name = member && propertyName(member)
    const call = member && callOf(member)
    const kind = DECLARATIONS.get(name)
    const isEager = runsAtDefinition(use)
    // In a static arrow function, `this` is the class as it is in a static method, and matters only if it is called.
    if (!isEager && !use.isIdentifier() && isInStaticArrow(use, isInitialiser)) continue
    const inside = isEager || !use.isIdentifier()
    // A block runs when it is declared.
    const runsNow = isEager || isInBlock(use)
    const instanceMember = isInstantiated(use) ? memberOn(withTypes(use).parentPath as NodePath) : undefined
    const helperRead = READS_HELPERS.includes(name ?? '') ? member : instanceMember
    if (runsNow && helperRead) helperReads.push(helperRead.node)
    if (runsNow && member && name === 'controllerPath' && !isWritten(member)) pathReads.push(member.node)

    if (member && name && kind) {
      const statement = call && !use.isSuper() ? statementOf(call, isInitialiser) : undefined
      if (call && statement) code.declarationCalls.push({ kind, name, call, ...statement })
      else code.bailouts.push({ node: (call ?? member).node, reason: whyNoPlainStatement(use, inside) })
    } else if (member && (name === 'controllerPath' || name === 'routes') && isWritten(member)) {
      const assignment = withTypes(member).parentPath
      if (assignment?.isAssignmentExpression({ operator: '=' }) && statementOf(assignment, isInitialiser)) {
        code.assignments.push({ name, value: assignment.get('right') })
      } else if (name === 'controllerPath') {
        code.bailouts.push({ node: member.node, reason: reasons.SET_OUTSIDE_PLAIN_STATEMENT })
      }
    } else if (name !== undefined && call) {
      code.calls.push({ name, call, inside })
    } else if (inside) {
      const bailout = escapeOf(use)
      if (bailout) code.bailouts.push(bailout)
    } else {
      const { listKey, parentPath } = withTypes(use)
      if (listKey === 'arguments' && parentPath && isCall(parentPath)) {
        code.passedTo.push({ callee: calleeOf(parentPath), node: parentPath.node })
      }
    }
  }

  // A compiled class has its last helpers and its last path from the start.
  const pathValue = code.assignments.findLast(({ name }) => name === 'controllerPath')?.value.node
  for (const node of helperReads.filter((read) => precedesLastDeclaration(code, read))) {
    code.bailouts.push({ node, reason: reasons.READ_TOO_EARLY })
  }
  for (const node of pathReads.filter(({ start }) => (start ?? 0) < (pathValue?.start ?? 0))) {
    code.bailouts.push({ node, reason: reasons.READ_BEFORE_SET })
  }
  return code
}

export function precedesLastDeclaration({ declarationCalls }: StaticCode, { start }: t.Node): boolean {
  return (start ?? 0) < (declarationCalls.at(-1)?.statement.end ?? 0)
}

/** Whether an expression is in the body of a function that `helper` is given, and in no function inside that. */
function isInBlock(use: NodePath): boolean {
  const call = use.getFunctionParent()?.parentPath
  const callee = call && isCall(call) ? calleeOf(call) : undefined
  return callee !== undefined && isMember(callee) && propertyName(callee) === 'helper'
}

/** The `this` and `super` expressions that mean the class, in one of its static members. */
export function thisUsesIn(member: NodePath): NodePath[] {
  const uses: NodePath[] = []
  member.traverse({
    enter(path) {
      if (path.isThisExpression() || path.isSuper()) uses.push(path)
      else if (path.isClassBody() || (path.isFunction() && !path.isArrowFunctionExpression())) path.skip()
    },
  })
  return uses
}

/** How a use of the class lets other code declare on it, if it does. */
export function escapeOf(use: NodePath): Bailout | undefined {
  const member = memberOn(use)
  if (member) return propertyName(member) ? undefined : { node: member.node, reason: reasons.MAY_BE_DECLARATION }
  const { parent } = withTypes(use)
  if (HARMLESS_PARENTS.test(parent.type) || isInstantiated(use) || isOnlyKey(use)) return undefined
  return { node: parent, reason: reasons.CLASS_ESCAPES }
}

/** Whether the class is only looked at or used as a key, as it is where each class keeps a list of its own. */
function isOnlyKey(use: NodePath): boolean {
  const { parent, listKey } = withTypes(use)
  if (listKey !== 'arguments' || !t.isCallExpression(parent) || !t.isMemberExpression(parent.callee)) return false
  const { object } = parent.callee
  if (INSPECTING_CALLS.some((pattern) => t.matchesPattern(parent.callee, pattern))) return true
  const variable = t.isIdentifier(object) ? use.scope.getBinding(object.name)?.path.node : undefined
  const made = t.isVariableDeclarator(variable) && t.isNewExpression(variable.init) ? variable.init.callee : undefined
  return t.isIdentifier(made) && /^(?:Weak)?Map$/.test(made.name) && withTypes(use).key === 0
}

function namedUsesOf(path: NodePath<t.Class>): Set<NodePath> {
  const variable = variableOf(path)
  const bindings = [
    path.node.id && path.scope.getBinding(path.node.id.name),
    variable && path.parentPath.scope.getBinding(variable.name),
  ]
  return new Set(bindings.flatMap((binding) => binding?.referencePaths ?? []).filter((use) => use.isIdentifier()))
}

function isInstantiated(use: NodePath): boolean {
  const { parent, key } = withTypes(use)
  return t.isNewExpression(parent) && key === 'callee'
}

function isInStaticArrow(use: NodePath, isInitialiser: (path: NodePath) => boolean): boolean {
  const member = use.find(isInitialiser)?.node
  return t.isClassProperty(member) && t.isArrowFunctionExpression(member.value)
}

function statementOf(
  expression: NodePath,
  isInitialiser: (path: NodePath) => boolean,
): Pick<DeclarationCall, 'statement' | 'block'> | undefined {
  const statement = expression.parentPath
  const block = statement?.parentPath
  return statement?.isExpressionStatement() && block?.isStaticBlock() && isInitialiser(block)
    ? { statement: statement.node, block: block.node }
    : undefined
}

function whyNoPlainStatement(use: NodePath, inside: boolean): string {
  if (!inside) return reasons.OUTSIDE_STATIC_BLOCK
  if (use.isSuper()) return reasons.CALLED_ON_SUPER
  return reasons.NO_PLAIN_STATEMENT
}
