// What a class does with itself while it is being defined:
//
//   static { this.helper('a') }              a declaration
//   static { this.controllerPath = 'b' }     an assignment
//   static { if (debug) this.helper('c') }   a bailout
//   static { this.beforeAction('d') }        a call
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { variableOf } from './class-syntax.js'
import { DECLARATIONS, type DeclarationMethod } from './declaration-names.js'
import { type CallPath, calleeOf, callOf, isCall, isWritten, memberOn, propertyName, withTypes } from './syntax.js'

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

/** A call of a static method that is no declaration. One that is not `inside` the class may be of one that it lacks. */
export interface StaticCall {
  name: string
  call: CallPath
  inside: boolean
}

export interface StaticCode {
  declarations: DeclarationCall[]
  /** The values of `this.controllerPath = …` and `this.routes = …` statements. */
  assignments: { name: string; value: NodePath }[]
  bailouts: Bailout[]
  calls: StaticCall[]
  /** The functions that the class is handed to from outside its body. */
  passedTo: { callee: NodePath; node: t.Node }[]
  /** Its decorators, and those of its members. */
  decorators: NodePath<t.Decorator>[]
}

export const CLASS_ESCAPES = 'hands the class to code that may declare helpers on it'

const INSPECTING_CALLS = ['Object.hasOwn', 'Object.prototype.hasOwnProperty.call']
const REFLECTS_DECLARATIONS = ['helpers', 'helperMethods', 'viewContextClass']
const HARMLESS_PARENTS =
  /^(?:TS|Export)|^(?:BinaryExpression|UnaryExpression|TemplateLiteral|Class(?:Declaration|Expression))$/

export function readStaticCode(path: NodePath<t.Class>): StaticCode {
  const members = path.get('body').get('body')
  const decorators = [path, ...members].flatMap((each: NodePath) =>
    'decorators' in each.node && each.node.decorators ? (each.get('decorators') as NodePath<t.Decorator>[]) : [],
  )
  const code: StaticCode = { declarations: [], assignments: [], bailouts: [], calls: [], passedTo: [], decorators }
  const initialisers = members.filter(
    (member) => member.isStaticBlock() || ('value' in member.node && member.node.static),
  )
  const isInitialiser = (each: NodePath): boolean => initialisers.some(({ node }) => node === each.node)
  const runsAtDefinition = (use: NodePath): boolean =>
    isInitialiser(use.find((each) => each.isFunction() || isInitialiser(each)) ?? use)
  const uses = [...initialisers.flatMap(thisUsesIn), ...namedUsesOf(path)].sort(
    (a, b) => (a.node.start ?? 0) - (b.node.start ?? 0),
  )
  const earlyReads: t.Node[] = []

  for (const use of uses) {
    const member = memberOn(use)
    const name = member && propertyName(member)
    const call = member && callOf(member)
    const kind = DECLARATIONS.get(name)
    const isEager = runsAtDefinition(use)
    // In a static arrow function, `this` is the class as it is in a static method, and matters only if it is called.
    if (!isEager && !use.isIdentifier() && isInStaticArrow(use, isInitialiser)) continue
    const inside = isEager || !use.isIdentifier()

    if (member && name && kind) {
      const statement = call && !use.isSuper() ? statementOf(call, isInitialiser) : undefined
      if (call && statement) code.declarations.push({ kind, name, call, ...statement })
      else code.bailouts.push({ node: (call ?? member).node, reason: whyNotPlain(use, inside) })
    } else if (member && (name === 'controllerPath' || name === 'routes') && isWritten(member)) {
      const assignment = withTypes(member).parentPath
      if (assignment?.isAssignmentExpression({ operator: '=' }) && statementOf(assignment, isInitialiser)) {
        code.assignments.push({ name, value: assignment.get('right') })
      } else if (name === 'controllerPath') {
        code.bailouts.push({ node: member.node, reason: 'is set outside a plain statement of a static block' })
      }
    } else if (name !== undefined && call) {
      code.calls.push({ name, call, inside })
    } else if (inside) {
      const bailout = escapeOf(use)
      if (bailout) code.bailouts.push(bailout)
      if (member && isEager && REFLECTS_DECLARATIONS.includes(name ?? '')) earlyReads.push(member.node)
    } else {
      const { listKey, parentPath } = withTypes(use)
      if (listKey === 'arguments' && parentPath && isCall(parentPath)) {
        code.passedTo.push({ callee: calleeOf(parentPath), node: parentPath.node })
      }
    }
  }

  const lastDeclaration = code.declarations.at(-1)?.statement.end ?? 0
  for (const node of earlyReads.filter(({ start }) => (start ?? 0) < lastDeclaration)) {
    code.bailouts.push({ node, reason: 'is read before the last declaration' })
  }
  return code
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
  if (member) return propertyName(member) ? undefined : { node: member.node, reason: 'may be a declaration' }
  const { key, parent } = withTypes(use)
  if (HARMLESS_PARENTS.test(parent.type) || (parent.type === 'NewExpression' && key === 'callee')) return undefined
  if (isOnlyKey(use)) return undefined
  return { node: parent, reason: CLASS_ESCAPES }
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

function whyNotPlain(use: NodePath, inside: boolean): string {
  if (!inside) return "is outside the class's static blocks"
  if (use.isSuper()) return 'is called on `super`'
  return 'is not a plain statement of a static block, so it may run any number of times'
}
