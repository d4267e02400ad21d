// Tells where a template takes a name for data, which a helper that is not called can't be.
//
//   if (isAdmin)            tested
//   <%= csrfToken %>        printed
//   currentUser.name        object, with the property "name"
//   times.map(formatTime)   none: it is passed on
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { isWritten } from '../../read/syntax.js'
import type { Reading } from '../template.js'
import { freeName, isCallee, keyName, memberName, withParentheses } from './syntax.js'

const TESTED: Reading = { as: 'tested' }
const PRINTED: Reading = { as: 'printed' }
const CONVERSIONS = ['String', 'Number', 'Boolean', 'encodeURIComponent', 'escapeFn']
const RUNS_ITS_BLOCK = ['capture', 'contentFor']
/** How many times `const admin = isAdmin` is followed to another variable. */
const MAX_ALIASES = 3

interface Search {
  /** How many variables the value has been followed through. */
  aliases?: number
  /** The value is a promise, so what is done with its outcome does not count. */
  stopsAtAwait?: boolean
}

function readingOfMember(member: NodePath): Reading | undefined {
  const property = memberName(member.node)
  if (property === 'call' || property === 'apply' || property === 'bind') return undefined
  if (isWritten(withParentheses(member))) return undefined
  return { as: 'object', property }
}

function readingOfOperand(operand: NodePath, { operator, left, right }: t.BinaryExpression): Reading | undefined {
  if (operator === 'instanceof' || operator === 'in') return undefined
  if (!/^[=!]==?$/.test(operator)) return PRINTED
  // Two functions may well be compared.
  const other = operand.key === 'left' ? right : left
  return t.isLiteral(other) || t.isIdentifier(other, { name: 'undefined' }) ? TESTED : undefined
}

function readingOfInitialValue({ node, scope }: NodePath<t.VariableDeclarator>, search: Search): Reading | undefined {
  const aliases = (search.aliases ?? 0) + 1
  if (t.isObjectPattern(node.id)) {
    const [first] = node.id.properties
    return { as: 'object', property: t.isObjectProperty(first) ? keyName(first) : undefined }
  }
  const binding = t.isIdentifier(node.id) && aliases <= MAX_ALIASES ? scope.getBinding(node.id.name) : undefined
  const readings = binding?.constant
    ? binding.referencePaths.map((each) => readingOf(each, { ...search, aliases }))
    : []
  return readings.every(Boolean) ? readings[0] : undefined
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
      return parent.operator === '+=' ? PRINTED : undefined
    case 'TemplateLiteral':
      return outer.key === 'quasi' ? undefined : PRINTED
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'SpreadElement':
      return { as: 'object', property: undefined }
    case 'VariableDeclarator':
      return readingOfInitialValue(outer as NodePath<t.VariableDeclarator>, search)
    case 'CallExpression':
      return path.listKey && key === 0 && isConversion(outer as NodePath<t.CallExpression>) ? PRINTED : undefined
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
export function endOfGuarded(tested: NodePath): number {
  let test = tested
  const isPartOfTest = ({ parent }: NodePath): boolean =>
    /^(?:Parenthesized|Unary|Logical|Binary)Expression$/.test(parent.type)
  while (isPartOfTest(test)) test = test.parentPath as NodePath
  if (test.key !== 'test') return test.node.end as number
  const branching = test.parentPath as NodePath
  const guardsTheRest = branching.isIfStatement() && leavesEarly(branching.node.consequent)
  return (guardsTheRest ? branching.parent : branching.node).end as number
}
