// linkTo(eventPath(event), 'Show')      the URL and the text have changed places

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { literalText, memberName } from '../../../read/syntax.js'
import type { Findings, LintedView } from '../linted-view.js'

function nameOf(node: t.Node | undefined): string {
  return (t.isIdentifier(node) ? node.name : node && memberName(node)) ?? ''
}

function looksLikeUrl(node: t.Node | undefined): boolean {
  if (t.isCallExpression(node)) return /.(?:Path|Url)$/.test(nameOf(node.callee))
  const start = t.isTemplateLiteral(node) ? node.quasis[0]?.value.raw : literalText(node)
  return /^(?:\/|https?:\/\/)/.test(start ?? '')
}

function looksLikeText(node: t.Node | undefined): boolean {
  const text = literalText(node)
  if (text !== undefined) return text !== '' && !/[/:#]|[.?]\w/.test(text)
  return /^(?:name|title|label|text)$/.test(nameOf(node))
}

export function* swappedArguments(view: LintedView): Findings {
  for (const { helper, args, start, traits } of view.builtInCalls) {
    const { text, url } = traits
    if (text === undefined || url === undefined || !looksLikeUrl(args[text]) || !looksLikeText(args[url])) continue
    yield { ...mistakes.urlBeforeText(helper), offset: start }
  }
}
