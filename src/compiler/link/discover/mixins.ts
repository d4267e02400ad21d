// Finds where a file's own mixins are used, whatever they are given. The compiler links each such call.
//
//   const signed = (Base) => class extends Base { static { this.helper('sign') } }
//   signed(picked)              a use, with its call
//   [signed].reduce(…)          a use with no call, which only the run time can follow
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { readStaticCode } from '../../read/static-code.js'
import { callOf, withoutTypes, withTypes } from '../../read/syntax.js'

export interface MixinUse {
  /** The class in the mixin. */
  node: t.Class
  /** Absent where the mixin is handed on as a value, as in `[Signed, Timed].reduce(…)`. */
  call: NodePath | undefined
}

/** The uses of each function that declares helpers on a subclass of its parameter, but for its exports. */
export function mixinUsesIn(classes: NodePath<t.Class>[]): MixinUse[] {
  return classes.flatMap((path) => {
    const mixin = mixinAround(path)
    if (!mixin || readStaticCode(path).declarationCalls.length === 0) return []
    return usesOf(mixin, new Set()).map((call) => ({ node: path.node, call }))
  })
}

/** The function with the parameter that a class extends, directly or through other mixins. */
function mixinAround(path: NodePath<t.Class>): NodePath | undefined {
  let mixin: NodePath | undefined
  t.traverseFast(path.node.superClass, (node) => {
    const binding = t.isIdentifier(node) ? path.scope.getBinding(node.name) : undefined
    if (binding?.kind === 'param') mixin ??= binding.scope.path
  })
  return mixin
}

/** Follows an expression whose value is a mixin, or a function that returns one, to the calls that end there. */
function usesOf(expression: NodePath, seen: Set<t.Node>): (NodePath | undefined)[] {
  if (seen.has(expression.node)) return []
  seen.add(expression.node)
  const { parent, parentPath, key } = withTypes(expression)
  if (/^(?:Export|TS)/.test(parent.type) && !expression.isFunctionDeclaration()) return []

  const call = callOf(expression)
  if (call) {
    if (!isInReturnedValue(call)) return [call]
    const returning = functionReturning(call)
    return returning ? usesOf(returning, seen) : []
  }
  const returning = functionReturning(expression)
  if (returning) {
    const made = usesOf(returning, seen)
    return made.flatMap((each) => (each ? usesOf(each, seen) : undefined))
  }
  const id = expression.isFunctionDeclaration() ? expression.node.id : key === 'init' && 'id' in parent && parent.id
  const binding = id && t.isIdentifier(id) ? parentPath?.scope.getBinding(id.name) : undefined
  if (!binding) return t.isExportDefaultDeclaration(parent) ? [] : [undefined]
  return binding.referencePaths.filter((use) => use.isIdentifier()).flatMap((use) => usesOf(withoutTypes(use), seen))
}

/** A call that a function returns is linked where that function is called, with its arguments known. */
export function isInReturnedValue(call: NodePath): boolean {
  return call.find((each) => each.isReturnStatement() || (each.key === 'body' && each.isExpression())) !== null
}

function functionReturning(expression: NodePath): NodePath | undefined {
  const { key, parent } = withTypes(expression)
  const isReturned = t.isReturnStatement(parent) || (key === 'body' && t.isArrowFunctionExpression(parent))
  return (isReturned && expression.getFunctionParent()) || undefined
}
