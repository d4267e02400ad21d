// Finds where a callback seems to refuse a request, in a way that halts it only under `defaults: '0.3'`:
//
//   if (!user) return false                         boolean
//   if (!user) this.serverContext.status(403)       status
//   const requireRole = (role) => function () {}    function, where the factory itself is the callback
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { RefusalKind } from '../../../diagnostics/build/guards.js'
import type { Site } from '../../read/script.js'
import { argumentsOf, calleeOf, isBooleanExpression, isCall, memberName } from '../../read/syntax.js'
import { isAnswer, isAnsweringCall, isOnResponse, mayHalt, methodNameOf } from './answers.js'
import { alternativesOf, type Guard, resolveConstant, withoutAwait } from './guard.js'

export interface Refusal {
  /** `unknown` is a result or a status that may be a refusal. */
  kind: RefusalKind | 'unknown'
  site: Site
}

export function findRefusals(guard: Guard): Refusal[] {
  const halting = guard.dropped.filter((value) => mayHalt(value, guard))
  const followsAnswer = (path: NodePath): boolean =>
    halting.some((value) => precedes(value, path) && encloses(blockOf(path), value))
  const results = guard.returned
    .filter((value) => !followsAnswer(value))
    .map((value) => ({ value, refusals: refusalsByResult(value, guard) }))

  const answers = results.filter(({ value, refusals }) => !isBlank(value) && refusals.every(isUnknown))
  const later = [...halting, ...guard.throws, ...answers.map(({ value }) => value)]
  const statuses = guard.dropped
    .filter((value) => !followsAnswer(value) && !later.some((answer) => answer === value || mayLeadTo(value, answer)))
    .flatMap((value) => refusalsByStatus(withoutAwait(value), guard))
  return [...statuses, ...results.flatMap(({ refusals }) => refusals)]
}

export function isUnknown({ kind }: Refusal): boolean {
  return kind === 'unknown'
}

/** What lets the action run under any defaults. */
function isBlank({ node }: NodePath): boolean {
  return (
    t.isIdentifier(node, { name: 'undefined' }) ||
    t.isBooleanLiteral(node, { value: true }) ||
    t.isUnaryExpression(node, { operator: 'void' })
  )
}

function refusalsByResult(returned: NodePath, guard: Guard): Refusal[] {
  const path = withoutAwait(resolveConstant(withoutAwait(returned)))
  const { node } = path
  const found = (kind: Refusal['kind']): Refusal[] => [{ kind, site: guard.siteOf(path) }]
  if (path.isConditionalExpression()) return alternativesOf(path).flatMap((each) => refusalsByResult(each, guard))
  if (path.isLogicalExpression()) {
    // `!user && this.redirectTo(…)` gives `false` to let a request pass; `isAdmin === true || …` gives `true`.
    const isLeftHarmless = path.node.operator === '||' && isBooleanExpression(path.node.left)
    return [...refusalsByResult(path.get('right'), guard), ...(isLeftHarmless ? [] : found('unknown'))]
  }
  if (isBlank(path) || t.isStringLiteral(node) || t.isTemplateLiteral(node) || isAnswer(node)) return []
  if (t.isBooleanLiteral(node) || isBooleanExpression(node) || isMadeBy(node, /^Boolean$/)) return found('boolean')
  if (isMadeBy(node, /(?:Error|Exception)$/) && t.isNewExpression(node)) return found('error')
  if (path.isIdentifier() && path.scope.getBinding(path.node.name)?.path.isCatchClause()) return found('error')
  if (t.isLiteral(node) || t.isObjectExpression(node) || t.isArrayExpression(node)) return found('data')
  if (t.isFunction(node) || (path.isIdentifier() && guard.evaluate(path)?.kind === 'function')) return found('function')

  const called = isCall(path) ? guard.calledBy(path) : undefined
  // A callback that ends with a call of a loader does not mean to refuse with what that has loaded.
  if (called) return findRefusals(called).flatMap((each) => (each.kind === 'data' ? found('unknown') : each))
  if (isAnsweringCall(path)) return []
  const statuses = path.isAssignmentExpression() ? refusalsByStatus(path, guard) : []
  return statuses.length > 0 ? statuses : found('unknown')
}

function isMadeBy(node: t.Node, name: RegExp): boolean {
  const callee = t.isNewExpression(node) || t.isCallExpression(node) ? node.callee : undefined
  return callee !== undefined && name.test(t.isIdentifier(callee) ? callee.name : (memberName(callee) ?? ''))
}

function refusalsByStatus(path: NodePath, guard: Guard): Refusal[] {
  const status = statusSetBy(path)
  if (!status) {
    const called = isCall(path) ? guard.calledBy(path) : undefined
    return called ? findRefusals(called).filter(({ kind }) => kind === 'status') : []
  }
  return alternativesOf(status).flatMap((each): Refusal[] => {
    const value = guard.evaluate(each)
    const site = guard.siteOf(path)
    if (value?.kind !== 'primitive') return [{ kind: 'unknown', site }]
    // 304 has no body, and so has always halted.
    return Number(value.value) >= 300 && value.value !== 304 ? [{ kind: 'status', site }] : []
  })
}

/** The `403` of `this.response.status = 403`, `res.statusCode = 403` or `reply.code(403).header(…)`. */
export function statusSetBy(path: NodePath): NodePath | undefined {
  if (path.isAssignmentExpression()) {
    const isStatus = ['status', 'statusCode'].includes(memberName(path.node.left) ?? '')
    return isStatus && isOnResponse(path.get('left')) ? path.get('right') : undefined
  }
  const callee = isCall(path) ? calleeOf(path) : undefined
  if (!isCall(path) || !callee?.isMemberExpression() || !isOnResponse(callee)) return undefined
  return ['status', 'code'].includes(methodNameOf(path)) ? argumentsOf(path)[0] : statusSetBy(callee.get('object'))
}

function precedes(first: NodePath, second: NodePath): boolean {
  return (first.node.start ?? 0) < (second.node.start ?? 0)
}

function encloses({ node: outer }: NodePath, { node: inner }: NodePath): boolean {
  return (outer.start ?? 0) <= (inner.start ?? 0) && (inner.end ?? 0) <= (outer.end ?? 0)
}

/** The block that an expression's statement is in, or that statement where it stands alone after an `if`. */
function blockOf(path: NodePath): NodePath {
  const statement = path.find((each) => each.isStatement() || each.isFunction()) ?? path
  return statement.inList && statement.parentPath ? statement.parentPath : statement
}

/** Whether `to` may run after `from`. */
function mayLeadTo(from: NodePath, to: NodePath): boolean {
  if (!precedes(from, to)) return false
  let branch = from
  for (; branch.parentPath && !encloses(branch.parentPath, to); branch = branch.parentPath) {
    const rest = branch.inList ? branch.getAllNextSiblings() : []
    if (rest.some((each) => each.isReturnStatement() || each.isThrowStatement())) return false
  }
  return branch.key !== 'consequent'
}
