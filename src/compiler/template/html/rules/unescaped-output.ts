// Warns of a `<%- %>` whose value is not known to be markup.
//
//   <%- comment.text %>
import * as problems from '../../../../diagnostics/build/html.js'
import { givesMarkup } from '../../lint/helper-results.js'
import type { Findings, LintedView } from '../../lint/linted-view.js'
import { describe } from '../describe.js'
import type { CallValue, Value } from '../flow/flow.js'
import { namesIn } from '../lexers/elements.js'
import { addTo, merged } from '../lists.js'
import type { Callees } from '../outputs.js'
import { pagesWith } from './pages-of.js'

/** Each gives a view's text, or escapes what it is given. */
const ESCAPING_CALLS = namesIn('include escapeFn jsonEscape escapeJavascript')
/** The sections of a page, as ejs-mate and express-ejs-layouts hand them to a layout. */
const SECTION_CALLS = namesIn('partial block blocks layout defineContent contentFor')
const SECTION_NAMES = namesIn('script style meta scripts stylesheets')

function isMarkupCall(view: LintedView, callees: Callees, call: CallValue): boolean {
  const { name, method } = call
  const { gives } = callees.traitsOf(call) ?? callees.builderTraitsOf(call) ?? {}
  if (gives === 'markup' || gives === 'safe-text' || gives === 'nothing') return true
  if (name === undefined) return false
  if (view.kindOf(name) === 'unknown' && SECTION_CALLS.has(name)) return true
  return ESCAPING_CALLS.has(callees.nameOf(call) ?? '') || (method === undefined && givesMarkup(view, name))
}

/** The variables that may hold something other than markup. */
function unsafeVariables(variables: Map<string, Value[]>, isMarkup: (value: Value) => boolean): Set<string> {
  const unsafe = new Set<string>()
  const users = new Map<string, string[]>()
  for (const [name, parts] of variables) {
    for (const part of parts) {
      if (part.kind !== 'variable' || !variables.has(part.name)) {
        if (!isMarkup(part)) unsafe.add(name)
      } else addTo(users, part.name, name)
    }
  }
  for (const name of unsafe) for (const user of users.get(name) ?? []) unsafe.add(user)
  return unsafe
}

export function* unescapedOutput(view: LintedView): Findings {
  const readings =
    pagesWith(view)
      ?.modulesOf(view.entry)
      .flatMap((module) => module.readings) ?? []
  const callees = readings[0]?.callees
  if (!callees || !view.template.tags.some(({ kind }) => kind === 'raw')) return
  const { variables } = view.template.flow
  const isLayout = view.template.uses.some(({ name }) => name === 'body')
  const isMarkup = (value: Value): boolean => {
    if (value.kind === 'call') return isMarkupCall(view, callees, value)
    if (value.kind !== 'name') return value.kind === 'literal' || value.kind === 'falsy'
    return isLayout && (value.name === 'body' || SECTION_NAMES.has(value.name))
  }
  const unsafe = unsafeVariables(variables, isMarkup)
  const isKnown = (value: Value): boolean =>
    value.kind === 'variable' ? variables.has(value.name) && !unsafe.has(value.name) : isMarkup(value)

  const prints = [...merged(readings.map(({ prints }) => prints))].sort(([a], [b]) => a.tag.open - b.tag.open)
  for (const [{ tag, parts, holdsText }, visits] of prints) {
    if (tag.kind !== 'raw' || holdsText || parts.every(isKnown)) continue
    // JSON has a printer where it is escaped.
    const visit = visits.find(({ place, printer }) => place.language !== 'plain' && printer.length === 0)
    if (visit) yield { ...problems.unescapedOutput(describe(visit.place)), offset: tag.open }
  }
}
