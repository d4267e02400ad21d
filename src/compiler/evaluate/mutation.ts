// Whether an array or an object stays as it was written:
//
//   NAMES.map(…), [...NAMES], this.helper(NAMES)      it does
//   NAMES.push('a'), register(NAMES)                  it may change
//
// A change in a file that the compiler never reads is caught at run time, by `checkedArguments`.
import type { Binding, NodePath } from '@babel/traverse'
import { CALLBACK_METHODS, DECLARATIONS } from '../read/declaration-names.js'
import {
  type CallPath,
  calleeOf,
  callOf,
  isCall,
  isMember,
  isWritten,
  type MemberPath,
  memberOn,
  propertyName,
  withTypes,
} from '../read/syntax.js'

const MUTATING_METHODS = new Set(['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift'])
const ROUTE_FUNCTIONS = ['defineRoutes', 'resources', 'resource']
const READING_CALLS =
  /^(?:Object\.(?:keys|values|entries|hasOwn)|Array\.(?:from|isArray)|JSON\.stringify|console\.\w+)$/
const READING_PARENTS =
  /^(?:Export|TS)|^(?:SpreadElement|BinaryExpression|UnaryExpression|TemplateLiteral|For(?:In|Of)Statement|ReturnStatement|ArrowFunctionExpression|ExpressionStatement|ClassProperty)$/

/** The first use of a variable that may change the array or object in it. */
export function findMutation(binding: Binding, seen: Set<Binding> = new Set()): NodePath | undefined {
  if (seen.has(binding)) return undefined
  seen.add(binding)
  for (const reference of binding.referencePaths) {
    const mutation =
      reference.isExportDeclaration() || reference.isDeclaration() ? undefined : mutationAt(reference, seen)
    if (mutation) return mutation
  }
  return undefined
}

/** Where one use of an array or an object may change it. */
export function mutationAt(reference: NodePath, seen: Set<Binding>): NodePath | undefined {
  const use = withTypes(reference)
  const parent = use.parentPath as NodePath
  const member = memberOn(use)
  if (member) return mutationThrough(member)
  if (parent.isArrayExpression()) return mutationAt(parent, seen)
  if (parent.isObjectProperty()) return mutationAt(parent.parentPath, seen)
  if (parent.isVariableDeclarator()) {
    const { id } = parent.node
    const alias = id.type === 'Identifier' ? parent.scope.getBinding(id.name) : undefined
    return alias && findMutation(alias, seen)
  }
  if (parent.isNewExpression() && parent.get('callee').isIdentifier({ name: 'Set' })) return undefined
  if (isCall(parent)) return onlyReads(parent) ? undefined : parent
  return READING_PARENTS.test(parent.type) ? undefined : parent
}

function mutationThrough(member: MemberPath): NodePath | undefined {
  if (isWritten(member)) return member
  if (callOf(member)) return MUTATING_METHODS.has(propertyName(member) ?? '') ? member : undefined
  const deeper = memberOn(member)
  return deeper && mutationThrough(deeper)
}

function onlyReads(call: CallPath): boolean {
  const callee = calleeOf(call)
  // A mixin's parameters are checked in their turn, when it is evaluated.
  if (callee.isIdentifier()) return ROUTE_FUNCTIONS.includes(callee.node.name) || call.key === 'superClass'
  if (!isMember(callee)) return false
  const name = propertyName(callee)
  if (DECLARATIONS.has(name) || name === 'modulesForHelpers' || CALLBACK_METHODS.includes(name ?? '')) return true
  const { object } = callee.node
  const dotted = object.type === 'Identifier' ? `${object.name}.${name}` : ''
  return dotted === 'Object.freeze' || READING_CALLS.test(dotted)
}
