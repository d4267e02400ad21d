// Warns of a `<%= %>` that is plainly meant as a script's or a style's code, and will be printed as a value.
//
//   const on = <%= on ? 'true' : 'false' %>      [1<%= more ? ',' : '' %> 2]      <script><%= code %></script>
import * as problems from '../../../../diagnostics/build/html.js'
import type { Findings, LintedView } from '../../lint/linted-view.js'
import { type PrintStep, textAfter, type Value } from '../flow/flow.js'
import { beforeValue } from '../lexers/html.js'
import { innermost, type Place } from '../lexers/place.js'
import { merged } from '../lists.js'
import { pagesWith } from './pages-of.js'

const CODE = /^\s*(?:true|false|null|undefined|\[\]|\{\}|[,;])\s*$/
/** The end of the element or of a handler, or the arguments of a call. */
const AFTER_STATEMENTS = /^\s*(?:<\/s|["'(])/i

function spelledCode(value: Value): string[] {
  return value.kind === 'literal' && value.isString && CODE.test(value.text) ? [value.text] : []
}

function standsAlone(step: PrintStep, from: Place): boolean {
  const place = innermost(beforeValue(from))
  const after = textAfter(step) ?? ''
  if (place.language === 'style') return /^\s*<\/style/i.test(after)
  return (
    place.language === 'script' && place.expects === 'statement' && place.isLineStart && AFTER_STATEMENTS.test(after)
  )
}

export function* quotedCode(view: LintedView): Findings {
  const told = new Set<PrintStep>()
  for (const { printers, readings } of pagesWith(view)?.modulesOf(view.entry) ?? []) {
    for (const [step, [visit]] of merged(readings.map(({ prints }) => prints))) {
      const escaper = printers.get(step.tag)?.[0]?.[0] ?? ''
      const isSeparator = escaper === 'scriptName' && /[,;]/.test(step.values.flatMap(spelledCode).join(''))
      if (!visit || told.has(step) || !(isSeparator || /^(?:script|json|style)Value$/.test(escaper))) continue
      const [code] = escaper === 'styleValue' ? [] : step.values.flatMap(spelledCode)
      if (code === undefined && !standsAlone(step, visit.place)) continue
      told.add(step)
      yield { ...(code === undefined ? problems.codeAsValue() : problems.quotedLiteral(code)), offset: step.tag.open }
    }
  }
}
