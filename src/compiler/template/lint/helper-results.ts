// What can be told of a helper's result from its traits or its source.
import * as t from '@babel/types'
import { traitsOf } from '../../../helper-traits.js'
import { renderCandidates } from '../../../view-lookup.js'
import type { Definition } from '../../model.js'
import { memberOfThis } from '../../read/class-syntax.js'
import { isRenderName, outcomesOf } from '../../read/render-calls.js'
import { hasNode, literalText, memberName } from '../../read/syntax.js'
import type { ViewEntry } from '../link/view-index.js'
import type { LintedView } from './linted-view.js'

/** How many of the app's helpers are followed, where one returns what another gives. */
const MAX_DEPTH = 3

function resultsOf({ body }: t.Function): t.Node[] {
  if (!t.isBlockStatement(body)) return outcomesOf(body)
  const results: t.Node[] = []
  t.traverseFast(body, (node) => {
    if (t.isReturnStatement(node)) results.push(...outcomesOf(node.argument))
    return t.isFunction(node) ? t.traverseFast.skip : undefined
  })
  return results
}

/** Whether a helper gives elements, or at times a literal in their place. */
export function givesMarkup(view: LintedView, name: string, depth = 0): boolean {
  const isMarkup = (node: t.Node): boolean => {
    if (t.isTaggedTemplateExpression(node)) return t.isIdentifier(node.tag, { name: 'html' })
    if (!t.isCallExpression(node)) return false
    const helper = memberOfThis(node.callee)
    if (helper === undefined) return t.isIdentifier(node.callee, { name: 'raw' })
    return depth < MAX_DEPTH && givesMarkup(view, helper, depth + 1)
  }
  const returnsMarkup = ({ functionPath }: Definition): boolean => {
    const results = functionPath ? resultsOf(functionPath().node) : []
    const others = results.filter((node) => literalText(node) === undefined && !t.isNullLiteral(node))
    return others.length > 0 && others.every(isMarkup)
  }
  return view.traitsOf(name)?.gives === 'markup' || view.isAppHelper(name, returnsMarkup)
}

/** Whether a partial prints something and does nothing else. One may be run only for what it stores. */
export function isOnlyText({ project: { index, context } }: LintedView, entry: ViewEntry): boolean {
  const template = index.templateOf(entry)
  if (!template || template.blocks.length > 0) return false
  if (template.uses.some(({ name }) => traitsOf(context.options, name)?.hasEffect)) return false
  return template.prints.length > 0 || template.gaps.some(({ text }) => text.trim())
}

/** Whether one of the app's helpers may be called for something other than its result. */
export function mayHaveEffect(view: LintedView, { functionPath }: Definition, depth = 0): boolean {
  const { index, context } = view.project
  const hasEffect = (node: t.Node): boolean => {
    if (t.isExpressionStatement(node) || t.isAssignmentExpression(node)) return true
    if (!t.isCallExpression(node)) return false
    const name = memberName(node.callee) ?? ''
    const partial = isRenderName(name) ? literalText(node.arguments[0]) : undefined
    if (partial) return !index.all(renderCandidates(partial, index.folders)).every((each) => isOnlyText(view, each))
    const isInner = depth < MAX_DEPTH && memberOfThis(node.callee) !== undefined
    if (isInner && view.isAppHelper(name, (each) => mayHaveEffect(view, each, depth + 1))) return true
    return traitsOf(context.options, name)?.hasEffect === true
  }
  return functionPath !== undefined && hasNode(functionPath().node, hasEffect)
}
