// Warns of HTML that a browser reads in another way than it was meant.
//
//   <div><span></div>      <form>…<%= buttonTo('Drop', url) %></form>      <input checked="<%= on %>">
import * as problems from '../../../../diagnostics/build/html.js'
import type { Problem } from '../../../../diagnostics/catalogue.js'
import type { Findings, LintedView } from '../../lint/linted-view.js'
import type { TemplateProblem } from '../../template-error.js'
import type { PrintStep, TextStep } from '../flow/flow.js'
import { namesIn } from '../lexers/elements.js'
import { beforeValue } from '../lexers/html.js'
import { type HtmlPlace, isText, PRINTED } from '../lexers/place.js'
import type { Pages } from '../pages.js'
import type { Reading } from '../reading.js'
import { offsetIn, type Site } from '../sites.js'
import { nestingOf, VOID } from './nesting.js'
import { pagesWith } from './pages-of.js'

type Fault = [Site, Problem]

const BOOLEAN_ATTRIBUTES =
  namesIn(`allowfullscreen async autofocus autoplay checked controls defer disabled formnovalidate
  hidden inert loop multiple muted novalidate open playsinline readonly required reversed selected`)
/** More than the linter shows, and few enough that finding their offsets takes no time to speak of. */
const MAX_FAULTS = 100

function unclosed({ state, element, attribute, quote }: HtmlPlace): Problem {
  if (state === 'raw-text') return problems.unclosedElement(element)
  if (quote) return problems.unclosedQuote(attribute)
  return problems.unclosedSyntax(state.endsWith('comment') || state === 'cdata' ? 'comment' : 'tag')
}

function* checkEnd({ summary: { ends = [] } }: Reading): Generator<Fault> {
  const [end] = ends
  if (end?.place.language !== 'html' || ends.some(({ place }) => isText(place))) return
  if (end.place.element !== 'plaintext') yield [end.since ?? 0, unclosed(end.place)]
}

function startOf(step: TextStep | PrintStep): number {
  return step.kind === 'text' ? step.gap.start : step.tag.open + 1
}

/** Goes through the source in order. An attribute is sure to be there where it is in no branch that its tag is not in. */
function* checkAttributes({ tokens, prints }: Reading): Generator<Fault> {
  let tag: { site: Site; name: string; depth: number; attributes: Map<string, boolean> } | undefined
  for (const [step, [first = []]] of [...tokens].sort(([a], [b]) => startOf(a) - startOf(b))) {
    if (step.kind === 'print') {
      const [visit] = prints.get(step) ?? []
      const place = visit && beforeValue(visit.place)
      const name = place?.language === 'html' && place.state === 'value' ? place.attribute : ''
      // A custom element may read the value.
      if (BOOLEAN_ATTRIBUTES.has(name) && tag?.attributes.get(name) && !tag.name.includes('-')) {
        yield [step.tag.open, problems.alwaysOn(name)]
      }
      continue
    }
    for (const token of first) {
      if (token.type === 'start-tag' || token.type === 'end-tag') {
        tag = { site: { step, index: token.index }, name: token.name, depth: step.depth, attributes: new Map() }
      }
      if (token.type !== 'attribute' || !tag || token.name.includes(PRINTED) || token.name.includes('?')) continue
      const [isSure, wasSure] = [step.depth <= tag.depth, tag.attributes.get(token.name)]
      if (wasSure !== undefined && (isSure || wasSure)) yield [tag.site, problems.repeatedAttribute(token.name)]
      tag.attributes.set(token.name, isSure || wasSure === true)
    }
  }
}

function* faultsOf({ entry }: LintedView, pages: Pages): Generator<Fault> {
  const [module] = pages.modulesOf(entry)
  const reading = module?.readings[0]
  // Where a place is not known, neither are the tags.
  if (!reading || module.problems.length > 0) return
  if (pages.roots.has(reading)) yield* checkEnd(reading)
  yield* checkAttributes(reading)
  const { unmatched, nestedForms } = nestingOf(pages)
  for (const site of nestedForms.get(entry) ?? []) yield [site, problems.nestedForm()]
  const tags = unmatched.get(entry) ?? []
  // An element that was cut off leaves its end tag astray, and the two are one mistake.
  const cutOff = new Set(tags.filter(({ isEnd, cutOffBy }) => !isEnd && cutOffBy).map(({ name }) => name))
  for (const { site, name, isEnd, cutOffBy } of tags) {
    if (!isEnd) yield [site, problems.unclosedElement(name, cutOffBy)]
    else if (!cutOff.has(name)) yield [site, problems.strayEndTag(name, VOID.has(name))]
  }
}

export function badHtml(view: LintedView): Findings {
  const pages = pagesWith(view)
  const found: TemplateProblem[] = []
  for (const [site, problem] of pages ? faultsOf(view, pages) : []) {
    if (found.push({ ...problem, offset: offsetIn(view.source, site) }) === MAX_FAULTS) break
  }
  return found.sort((a, b) => a.offset - b.offset)
}
