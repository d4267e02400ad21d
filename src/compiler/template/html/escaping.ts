// Decides from a view's readings how each of its tags prints, and which attribute values are held back.

import * as problems from '../../../diagnostics/build/html.js'
import type { Gap, Tag } from '../parse/scan.js'
import type { TemplateProblem } from '../template-error.js'
import { describe } from './describe.js'
import type { PrintStep, TextStep } from './flow/flow.js'
import { beforeValue } from './lexers/html.js'
import { innermost } from './lexers/place.js'
import { merged } from './lists.js'
import { holdsValue, type Printer } from './printers.js'
import type { PrintVisit, Reading, TextVisit, ValueStart } from './reading.js'

/** Where in a gap's text a held value is released, and where one starts to be held. */
export interface Holding {
  releaseAt?: number
  holdAt?: number
}

export interface Escaping {
  /** A tag with none prints as it does in text. */
  printers: Map<Tag, Printer>
  /** Each gap's text as it was written, in a view that holds a value back. No text may be moved there. */
  texts: Map<Gap, Holding & { text: string }>
  problems: TemplateProblem[]
}

const URL_PRINTERS = /^\[\["(?:wholeUrl|urlPart|escapeAttribute|unquotedPart)"\]\]$/

/** On some paths a value starts a URL, and on others it goes on with one. A check of the whole URL is right on all. */
function isSomewhereInUrl({ place, printer, valueStart }: PrintVisit): boolean {
  const isInUrl = innermost(beforeValue(place)).language === 'url'
  return isInUrl && typeof valueStart === 'object' && URL_PRINTERS.test(JSON.stringify(printer))
}

function printerFor({ tag }: PrintStep, visits: PrintVisit[]): Printer | TemplateProblem {
  const [first, ...others] = visits as [PrintVisit, ...PrintVisit[]]
  for (const { printer } of visits)
    if (typeof printer === 'string') return { ...problems.unknownContext(printer), offset: tag.open }
  const other = others.find(({ printer }) => JSON.stringify(printer) !== JSON.stringify(first.printer))
  if (!other) return first.printer as Printer
  if (visits.every(isSomewhereInUrl)) return [['urlPart']]
  return { ...problems.severalPlaces(describe(first.place), describe(other.place)), offset: tag.open }
}

/** Fills in `texts`. Gives a tag whose value can't be held back on every path, if there is one. */
function holdValues(
  readings: Reading[],
  held: Map<ValueStart | undefined, PrintStep>,
  { texts }: Escaping,
): PrintStep | undefined {
  const visitsByStep = merged(readings.map((reading) => reading.texts))
  const starts = new Map<ValueStart | undefined, TextVisit[]>()
  const ends = new Map<ValueStart | undefined, Set<TextStep>>()
  for (const [step, visits] of visitsByStep) {
    texts.set(step.gap, { text: step.text })
    starts.set(step.gap, visits)
    for (const { valueStart, endsAt } of visits) {
      if (endsAt !== undefined) ends.set(valueStart, (ends.get(valueStart) ?? new Set()).add(step))
    }
  }
  // A value that ends where a held one does is held too. A map visits what is added to it.
  for (const [start, print] of held) {
    const [opening, ...others] = starts.get(start) ?? []
    if (!opening || others.some(({ startsAt }) => startsAt !== opening.startsAt)) return print
    if (readings.some(({ runaways }) => runaways.has(start))) return print
    Object.assign(texts.get(start as Gap) as Holding, { holdAt: opening.startsAt })
    for (const step of ends.get(start) ?? []) {
      const visits = visitsByStep.get(step) as [TextVisit, ...TextVisit[]]
      const [{ endsAt: releaseAt }] = visits
      if (visits.some(({ endsAt, routine }) => endsAt !== releaseAt || routine !== opening.routine)) return print
      Object.assign(texts.get(step.gap) as Holding, { releaseAt })
      for (const { valueStart } of visits) if (!held.has(valueStart)) held.set(valueStart, print)
    }
  }
  return undefined
}

export function isSameEscaping(first: Escaping, second: Escaping): boolean {
  if ([first, second].some(({ problems, texts }) => problems.length + texts.size > 0)) return false
  const isSame = ([tag, printer]: [Tag, Printer]): boolean =>
    JSON.stringify(printer) === JSON.stringify(second.printers.get(tag))
  return first.printers.size === second.printers.size && [...first.printers].every(isSame)
}

/** One module serves all of these readings of one view. */
export function escapingOf(readings: Reading[]): Escaping {
  const escaping: Escaping = { printers: new Map(), texts: new Map(), problems: [] }
  const held = new Map(readings.flatMap(({ heldValues }) => [...heldValues]))
  for (const [step, visits] of merged(readings.map(({ prints }) => prints))) {
    const printer = printerFor(step, visits)
    if (!Array.isArray(printer)) escaping.problems.push(printer)
    else if (printer.length > 0) escaping.printers.set(step.tag, printer)
    if (Array.isArray(printer) && holdsValue(printer)) for (const { valueStart } of visits) held.set(valueStart, step)
  }
  for (const { offset, cause } of readings.flatMap(({ faults }) => faults)) {
    escaping.problems.push({ ...problems.unknownContext(cause), offset })
  }
  held.delete('includer')
  const unheld = held.size > 0 && escaping.problems.length === 0 && holdValues(readings, held, escaping)
  if (unheld) escaping.problems.push({ ...problems.unknownContext('split-value'), offset: unheld.tag.open })
  return escaping
}
