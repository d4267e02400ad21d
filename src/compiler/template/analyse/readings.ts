// Tells where a template takes a name for data, which a helper that is not called can't be.
//
//   if (isAdmin)            tested
//   <%= csrfToken %>        printed
//   currentUser.name        object, with the property "name"
//   times.map(formatTime)   none: it is passed on
import type { Binding, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { isWritten, keyName, memberName } from '../../read/syntax.js'
import type { Reading } from '../template.js'
import { freeName, isCallee, withParentheses } from './syntax.js'

const TESTED: Reading = { as: 'tested' }
const PRINTED: Reading = { as: 'printed' }
const CONVERSIONS = ['String', 'Number', 'Boolean', 'encodeURIComponent', 'escapeFn']
const RUNS_ITS_BLOCK = ['capture', 'contentFor']
/** How many times `const admin = isAdmin` is followed to another variable or a parameter. */
const MAX_ALIASES = 3

interface Search {
  /** How many variables the value has been followed through. */
  aliases?: number
  /** The value is a promise, so what is done with its outcome does not count. */
  stopsAtAwait?: boolean
}

/** By the state of the search. Without it, each assignment to a variable would go through all of its uses again. */
const readingsByVariable = new WeakMap<Binding, Map<string, Reading | undefined>>()

function readingOfMember(member: NodePath): Reading | undefined {
  const property = memberName(member.node)
  if (property === 'call' || property === 'apply' || property === 'bind') return undefined
  if (isWritten(member)) return undefined
  return { as: 'object', property }
}

function readingOfOperand(operand: NodePath, { operator, left, right }: t.BinaryExpression): Reading | undefined {
  if (operator === 'instanceof' || operator === 'in') return undefined
  if (!/^[=!]==?$/.test(operator)) return PRINTED
  // Two functions may well be compared.
  const other = operand.key === 'left' ? right : left
  return t.isLiteral(other) || t.isIdentifier(other, { name: 'undefined' }) ? TESTED : undefined
}

function readingOfVariable({ referencePaths }: Binding, search: Search): Reading | undefined {
  const readings = referencePaths.map((reference) => readingOf(reference, search))
  if (readings.includes(undefined)) return undefined
  // A test may guard a property that the function really has, so the property decides.
  return readings.find((reading) => reading?.as === 'object') ?? readings[0]
}

/** How the variable or the pattern that is given a value is used, where every use of it is as data. */
function readingOfTarget(target: t.Node | undefined, { scope }: NodePath, search: Search): Reading | undefined {
  if (t.isObjectPattern(target)) {
    const [first] = target.properties
    return { as: 'object', property: t.isObjectProperty(first) ? keyName(first) : undefined }
  }
  const aliases = (search.aliases ?? 0) + 1
  const binding = t.isIdentifier(target) && aliases <= MAX_ALIASES ? scope.getBinding(target.name) : undefined
  if (!binding) return undefined
  const known = readingsByVariable.get(binding) ?? new Map<string, Reading | undefined>()
  const key = `${aliases} ${search.stopsAtAwait}`
  if (!known.has(key)) known.set(key, readingOfVariable(binding, { ...search, aliases }))
  readingsByVariable.set(binding, known)
  return known.get(key)
}

/** The function that a call runs, where the template itself defines it. */
function ownFunctionOf({ node: { callee }, scope }: NodePath<t.CallExpression>): NodePath<t.Function> | undefined {
  const binding = t.isIdentifier(callee) ? scope.getBinding(callee.name) : undefined
  const definition = binding?.path.isVariableDeclarator() ? binding.path.get('init') : binding?.path
  return binding?.constant && definition?.isFunction() ? definition : undefined
}

function readingOfArgument(call: NodePath<t.CallExpression>, position: number, search: Search): Reading | undefined {
  if (position === 0 && isConversion(call)) return PRINTED
  const own = call.node.arguments.some((each) => t.isSpreadElement(each)) ? undefined : ownFunctionOf(call)
  return own && readingOfTarget(own.node.params[position], own, search)
}

function isConversion(call: NodePath<t.CallExpression>): boolean {
  const { callee } = call.node
  if (!t.isMemberExpression(callee)) return CONVERSIONS.includes(freeName(call, callee) ?? '')
  return freeName(call, callee.object) === 'JSON' && memberName(callee) === 'stringify'
}

/** An output tag is parsed as the statement `0, value`. */
export function isPrinted(path: NodePath): boolean {
  const { parent, parentPath, key } = withParentheses(path)
  if (!t.isSequenceExpression(parent) || key !== 1 || !t.isExpressionStatement(parentPath?.parent)) return false
  return t.isNumericLiteral(parent.expressions[0], { value: 0 })
}

/** How the value of an expression is used, where that is as data. */
export function readingOf(expression: NodePath, search: Search = {}): Reading | undefined {
  const path = withParentheses(expression)
  const { parent, key } = path
  const outer = path.parentPath as NodePath
  if (key === 'test' || key === 'discriminant') return TESTED
  switch (parent.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return key === 'object' ? readingOfMember(outer) : PRINTED
    case 'UnaryExpression':
      return parent.operator === '!' ? TESTED : '+-~'.includes(parent.operator) ? PRINTED : undefined
    case 'LogicalExpression':
      return key === 'left' && parent.operator === '&&' ? TESTED : readingOf(outer, search)
    case 'ConditionalExpression':
      return readingOf(outer, search)
    case 'AwaitExpression':
      return search.stopsAtAwait ? undefined : readingOf(outer, search)
    case 'BinaryExpression':
      return readingOfOperand(path, parent)
    case 'AssignmentExpression':
      if (parent.operator === '+=') return PRINTED
      return key === 'right' && t.isExpressionStatement(outer.parent)
        ? readingOfTarget(parent.left, outer, search)
        : undefined
    case 'TemplateLiteral':
      return outer.key === 'quasi' ? undefined : PRINTED
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'SpreadElement':
      return { as: 'object', property: undefined }
    case 'VariableDeclarator':
      return readingOfTarget(parent.id, outer, search)
    case 'CallExpression':
      return path.listKey ? readingOfArgument(outer as NodePath<t.CallExpression>, key as number, search) : undefined
    default:
      return isPrinted(path) ? PRINTED : undefined
  }
}

/** Whether a mention runs the function or one that it carries, or hands it to a method: `f()`, `f.g()`, `xs.map(f)`. */
export function runsFunction(path: NodePath): boolean {
  const { parent, parentPath, key, listKey } = path
  if (listKey === 'arguments') {
    const callee = t.isCallExpression(parent) ? parent.callee : undefined
    return t.isMemberExpression(callee) || (t.isIdentifier(callee) && RUNS_ITS_BLOCK.includes(callee.name))
  }
  return isCallee(key === 'object' ? (parentPath as NodePath) : path) || key === 'callee'
}

export function leavesEarly(statement: t.Statement): boolean {
  return t.isBlockStatement(statement) ? statement.body.some(leavesEarly) : t.isCompletionStatement(statement)
}

/** Where the code ends that runs, or does not, by the outcome of a test. */
export function endOfGuarded(tested: NodePath, isByVariable = false): number {
  let test = tested
  const isPartOfTest = ({ parent }: NodePath): boolean =>
    /^(?:Parenthesized|Unary|Logical|Binary)Expression$/.test(parent.type)
  while (isPartOfTest(test)) test = test.parentPath as NodePath
  const { parent, scope } = test
  const variable = !isByVariable && t.isVariableDeclarator(parent) && t.isIdentifier(parent.id) && parent.id
  const references = (variable && scope.getBinding(variable.name)?.referencePaths) || []
  if (references.length > 0) return references.reduce((end, each) => Math.max(end, endOfGuarded(each, true)), 0)
  if (test.key !== 'test') return test.node.end as number
  const branching = test.parentPath as NodePath
  const guardsTheRest = branching.isIfStatement() && leavesEarly(branching.node.consequent)
  return (guardsTheRest ? branching.parent : branching.node).end as number
}
