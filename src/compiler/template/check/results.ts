// What can be told of a helper's result from its name or its source.
import * as t from '@babel/types'
import type { Definition } from '../../model.js'
import { hasNode, memberName } from '../../read/syntax.js'

/** The built-in helpers that may be called for their effect alone. */
export const HAS_EFFECT: readonly string[] = ['contentFor', 'layout', 'cycle', 'resetCycle']

const MARKUP_HELPER = /^(?:tag|raw|render(?:Async)?|formWith|simpleFormat|highlight)$|To(?:If|Unless\w*)?$|Tags?$/

/** Whether a built-in helper gives elements, and not only text. */
export function isMarkupHelper(name: string): boolean {
  return MARKUP_HELPER.test(name)
}

/** The value of a function that does nothing but name some values and return one. */
function soleResultOf({ body }: t.Function): t.Node | undefined {
  if (!t.isBlockStatement(body)) return body
  const last = body.body.at(-1)
  const isPlain = body.body.every((each) => each === last || t.isVariableDeclaration(each))
  return isPlain && t.isReturnStatement(last) ? (last.argument ?? undefined) : undefined
}

/** Whether an app's helper only returns `html\`…\`` or what a built-in helper makes, and stores nothing for the page. */
export function onlyGivesMarkup({ functionPath }: Definition): boolean {
  const node = functionPath?.().node
  const result = node && soleResultOf(node)
  if (!result) return false
  const hasEffect = hasNode(
    node,
    (each) => HAS_EFFECT.includes(memberName(each) ?? '') || t.isAssignmentExpression(each),
  )
  if (hasEffect) return false
  if (t.isTaggedTemplateExpression(result)) return t.isIdentifier(result.tag, { name: 'html' })
  const callee = t.isCallExpression(result) ? result.callee : undefined
  if (!t.isMemberExpression(callee) || !t.isThisExpression(callee.object))
    return t.isIdentifier(callee, { name: 'raw' })
  // A partial may be rendered for what it stores.
  const name = memberName(callee) ?? ''
  return isMarkupHelper(name) && !name.startsWith('render')
}
