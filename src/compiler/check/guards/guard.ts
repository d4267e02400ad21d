// A `beforeAction` callback, or a function that it calls, as the checks on guards read it.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../../evaluate/evaluator.js'
import type { Context, Value } from '../../evaluate/values.js'
import { comesFromPackage } from '../../link/definitions.js'
import type { LinkedController } from '../../link/linker.js'
import { lineageOf } from '../../link/lookup.js'
import { findMethod, memberOfThis } from '../../read/class-syntax.js'
import type { Site } from '../../read/script.js'
import { type CallPath, calleeOf, isMemberNode, memberName, withoutTypes } from '../../read/syntax.js'

/** Whose methods `this` has. */
export interface GuardOwner {
  evaluator: Evaluator
  controller: LinkedController
}

/** Use it inside `graph.resolving`. */
export class Guard {
  readonly path: NodePath<t.Function>
  /** What it returns. Like the next two, it leaves out the functions inside it. */
  readonly returned: NodePath[] = []
  /** The expressions whose values it drops. */
  readonly dropped: NodePath[] = []
  readonly throws: NodePath[] = []
  readonly #owner: GuardOwner
  readonly #context: Context
  readonly #caller: Guard | undefined

  static ofValue(owner: GuardOwner, value: Value, caller?: Guard): Guard | undefined {
    return value.kind === 'function' ? new Guard(owner, value.path(), value.context, caller) : undefined
  }

  /** A method that calls its own name means that of `super`. */
  static ofMethod(owner: GuardOwner, name: string, caller?: Guard): Guard | undefined {
    for (const { value } of lineageOf(owner.controller)) {
      const method = findMethod(value.path, name)
      if (!method?.node || method.node === caller?.path.node) continue
      const isFromPackage = comesFromPackage(owner.evaluator, value.context.script, method.node)
      return isFromPackage ? undefined : Guard.ofValue(owner, owner.evaluator.evaluate(method, value.context), caller)
    }
    return undefined
  }

  private constructor(owner: GuardOwner, path: NodePath<t.Function>, context: Context, caller: Guard | undefined) {
    this.path = path
    this.#owner = owner
    this.#context = context
    this.#caller = caller
    if (!t.isBlockStatement(path.node.body)) this.returned.push(path.get('body'))
    path.traverse({
      Function: (inner) => inner.skip(),
      ExpressionStatement: (statement) => void this.dropped.push(...alternativesOf(statement.get('expression'))),
      ThrowStatement: (statement) => void this.throws.push(statement),
      ReturnStatement: (statement) => {
        if (statement.node.argument) this.returned.push(statement.get('argument') as NodePath)
      },
    })
  }

  siteOf({ node }: NodePath): Site {
    return { script: this.#context.script, node }
  }

  evaluate(path: NodePath): Value | undefined {
    const { evaluator } = this.#owner
    // A package's source would cost more to read than the rest of the build.
    if (comesFromPackage(evaluator, this.#context.script, path.node)) return undefined
    return evaluator.evaluate(path, this.#context)
  }

  /** A callback has the controller as `this` and as its argument. */
  isController(node: t.Node): boolean {
    const [parameter] = this.path.node.params.filter((each) => !t.isIdentifier(each, { name: 'this' }))
    const isArgument = !this.#caller && t.isIdentifier(parameter) && t.isIdentifier(node, { name: parameter.name })
    return isArgument || t.isThisExpression(node)
  }

  /** The controller's method, or the project's function, that a call reaches. A recursive call reaches none. */
  calledBy(call: CallPath): Guard | undefined {
    const callee = calleeOf(call)
    const { node } = callee
    const method = isMemberNode(node) && this.isController(node.object) ? memberName(node) : memberOfThis(node)
    const isNamed = t.isIdentifier(isMemberNode(node) ? node.object : node)
    const value = method === undefined && isNamed ? this.evaluate(callee) : undefined
    const called =
      method === undefined
        ? value && Guard.ofValue(this.#owner, value, this)
        : Guard.ofMethod(this.#owner, method, this)
    return called && this.#isWorthFollowing(called.path.node, MAX_DEPTH) ? called : undefined
  }

  /** A function that is written inside this one. */
  inner(path: NodePath<t.Function>): Guard {
    return new Guard(this.#owner, path, this.#context, this)
  }

  #isWorthFollowing(node: t.Node, depth: number): boolean {
    if (depth === 0 || node === this.path.node) return false
    return !this.#caller || this.#caller.#isWorthFollowing(node, depth - 1)
  }
}

/** How many calls deep a callback is read. What lies deeper is left to the server's warning. */
const MAX_DEPTH = 3

/** The operands that an expression may end with: `b` and `c` in `a ? b : c`, and `b` in `a && b`. */
export function alternativesOf(typed: NodePath): NodePath[] {
  const path = withoutTypes(typed)
  if (path.isConditionalExpression()) return [path.get('consequent'), path.get('alternate')].flatMap(alternativesOf)
  return path.isLogicalExpression() ? alternativesOf(path.get('right')) : [path]
}

export function withoutAwait(typed: NodePath): NodePath {
  const path = withoutTypes(typed)
  return path.isAwaitExpression() ? withoutTypes(path.get('argument')) : path
}

/** What a name stands for, where it is a constant of the function that it is used in. Otherwise the expression itself. */
export function resolveConstant(path: NodePath): NodePath {
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
  const declarator = binding?.constant && binding.path.getFunctionParent() ? binding.path : undefined
  const isPlain = declarator?.isVariableDeclarator() && t.isIdentifier(declarator.node.id) && declarator.node.init
  return isPlain ? withoutTypes(declarator.get('init') as NodePath) : path
}
