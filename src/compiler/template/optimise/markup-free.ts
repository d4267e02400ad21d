// Proves that a value needs no escaping: it is a primitive whose text has none of & < > " '.
// The proof rests on what the code does. A type annotation proves nothing, since data can break it.
import type { Binding, NodePath, Scope } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../analyse/syntax.js'

const MARKUP = /[&<>"']/
/** Methods of strings and numbers that add no character but digits and those of their arguments. */
const PLAIN_METHODS = /^(?:toFixed|toString|padStart|padEnd|slice|trim|repeat|toUpperCase|toLowerCase)$/
const NUMERIC_GLOBALS = /^(?:Number|Boolean|parseInt|parseFloat)$/
const MAX_STEPS = 200

interface Proof {
  /** In a template a local can take a global's name. */
  trustsGlobals: boolean
  /** Ends recursion, and bounds the work. */
  budget: { steps: number }
  /** The parameters that this call of a function was given proved values for. */
  given?: Set<Binding | undefined>
}

function isGlobal(node: t.Node, pattern: RegExp, scope: Scope, proof: Proof): boolean {
  return proof.trustsGlobals && t.isIdentifier(node) && pattern.test(node.name) && !scope.getBinding(node.name)
}

/** Babel's own answer overlooks `eval`, and an assignment through a cast, as in `(name as any) = …`. */
function isNeverAssigned({ constant, referencePaths, scope }: Binding): boolean {
  const isCast = ({ parent }: NodePath): boolean => /^(?:TS|Parenthesized)/.test(parent.type)
  return constant && !referencePaths.some(isCast) && !scope.hasGlobal('eval')
}

/** What a `const` or a function declaration that is never reassigned stands for. */
function constantOf(name: string, scope: Scope): NodePath | undefined {
  const binding = scope.getBinding(name)
  if (!binding?.constant) return undefined
  const { path, kind } = binding
  if (path.isFunctionDeclaration()) return isNeverAssigned(binding) ? path : undefined
  const isPlainConst = kind === 'const' && path.isVariableDeclarator() && t.isIdentifier(path.node.id) && path.node.init
  return isPlainConst ? (path.get('init') as NodePath) : undefined
}

/** The parameters that keep a proved argument for the whole call. */
function givenTo(target: NodePath<t.Function>, args: t.Node[], scope: Scope, proof: Proof): Set<Binding> {
  const given = new Set<Binding>()
  for (const [index, arg] of args.entries()) {
    if (t.isSpreadElement(arg)) break
    const parameter = target.node.params.filter((each) => !t.isIdentifier(each, { name: 'this' }))[index]
    const binding = t.isIdentifier(parameter) ? target.scope.getOwnBinding(parameter.name) : undefined
    if (binding?.kind === 'param' && isNeverAssigned(binding) && proves(arg, scope, proof)) given.add(binding)
  }
  return given
}

function provesCall({ callee, arguments: args }: t.CallExpression, scope: Scope, proof: Proof): boolean {
  const areArgumentsPlain = (): boolean => args.every((each) => proves(each, scope, proof))
  if (t.isMemberExpression(callee)) {
    const method = memberName(callee) ?? ''
    if (isGlobal(callee.object, /^Math$/, scope, proof)) return Object.hasOwn(Math, method)
    return PLAIN_METHODS.test(method) && proves(callee.object, scope, proof) && areArgumentsPlain()
  }
  if (isGlobal(callee, NUMERIC_GLOBALS, scope, proof)) return true
  if (isGlobal(callee, /^String$/, scope, proof)) return areArgumentsPlain()
  const target = proof.trustsGlobals && t.isIdentifier(callee) ? constantOf(callee.name, scope) : undefined
  return (
    target?.isFunction() === true && provesReturns(target, { ...proof, given: givenTo(target, args, scope, proof) })
  )
}

function proves(node: t.Node, scope: Scope, proof: Proof): boolean {
  if (++proof.budget.steps > MAX_STEPS) return false
  const all = (...nodes: t.Node[]): boolean => nodes.every((each) => proves(each, scope, proof))
  switch (node.type) {
    case 'NumericLiteral':
    case 'BigIntLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'UnaryExpression':
    case 'UpdateExpression':
      return true
    case 'StringLiteral':
      return !MARKUP.test(node.value)
    case 'TemplateLiteral':
      return node.quasis.every(({ value }) => !MARKUP.test(value.cooked ?? '<')) && all(...node.expressions)
    case 'BinaryExpression':
      return node.operator !== '+' || all(node.left, node.right)
    case 'LogicalExpression':
      // The left of `&&` is the result only where it is falsy.
      return node.operator === '&&' ? all(node.right) : all(node.left, node.right)
    case 'ConditionalExpression':
      return all(node.consequent, node.alternate)
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
      return all(node.expression)
    case 'Identifier': {
      if (proof.given?.has(scope.getBinding(node.name))) return true
      const value = constantOf(node.name, scope)
      return value !== undefined && proves(value.node, value.scope, proof)
    }
    case 'CallExpression':
      return provesCall(node, scope, proof)
    default:
      return false
  }
}

function provesReturns(path: NodePath<t.Function>, proof: Proof): boolean {
  const { async, generator, body } = path.node
  if (async || generator) return false
  if (!t.isBlockStatement(body)) return proves(body, path.scope, proof)
  let isProved = true
  path.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement({ node, scope }) {
      isProved &&= !node.argument || proves(node.argument, scope, proof)
    },
  })
  return isProved
}

/** For an expression of a template. */
export function isMarkupFree(node: t.Node, scope: Scope): boolean {
  return proves(node, scope, { trustsGlobals: false, budget: { steps: 0 } })
}

/** For every result of a helper. */
export function returnsMarkupFree(path: NodePath<t.Function>): boolean {
  return provesReturns(path, { trustsGlobals: true, budget: { steps: 0 } })
}
