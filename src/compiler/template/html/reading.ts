// Follows the HTML along every path of a view, from one starting place, and notes where each tag is found.
// A function is read once for each place that it is called in, and so is an included view.

import type { UnknownCause } from '../../../diagnostics/build/html.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Gap } from '../parse/scan.js'
import type { BlockStep, PrintStep, Routine, Step, TextStep, Value } from './flow/flow.js'
import { follow, MAX_STATES } from './flow/follow.js'
import { read, type Token } from './lexers/html.js'
import { type HtmlPlace, isText, PLAIN, type Place, PRINTED, TEXT, unknown } from './lexers/place.js'
import { addTo } from './lists.js'
import { type Callees, Output } from './outputs.js'
import { holdsValue, knownTextOf, type Printer, placeAfter, printerOf, UnknownPlace } from './printers.js'
import type { Site } from './sites.js'

/** Where the attribute value that is open began: in a gap, in the includer, or where it can't be held back from. */
export type ValueStart = Gap | 'includer' | 'elsewhere'

export interface State {
  place: Place
  valueStart?: ValueStart | undefined
  /** The last tag or comment that began, for messages. */
  since?: Site | undefined
}

export interface PrintVisit extends State {
  printer: Printer | UnknownCause
}

/** `endsAt` is where the value ends that was open before the text, and `startsAt` where one starts that stays open. */
export interface TextVisit {
  routine: Routine
  valueStart: ValueStart | undefined
  endsAt: number | undefined
  startsAt: number | undefined
}

type ReadView = (entry: ViewEntry, start: State) => Reading | undefined

/** Of calls in calls, which are followed by recursion. */
const MAX_CALL_DEPTH = 100
const keys = new WeakMap<Place, string>()

export function keyOf({ place, valueStart }: State): string {
  if (!keys.has(place)) keys.set(place, JSON.stringify(place))
  const key = keys.get(place) as string
  return valueStart === undefined ? key : `${typeof valueStart === 'object' ? valueStart.start : valueStart}${key}`
}

/** The states that a routine or a view ends in. While it is being read, a call of it is taken to change nothing. */
export class Summary {
  ends: State[] | undefined
  #isAssumed = false

  endsFor(start: State): State[] {
    this.#isAssumed ||= !this.ends
    return this.ends ?? [start]
  }

  /** Gives whether what was taken for granted holds. */
  settle(start: State, ends: State[]): boolean {
    const holds = !this.#isAssumed || ends.every((end) => keyOf(end) === keyOf(start))
    this.ends = holds ? ends : [{ place: unknown('recursion') }]
    return holds
  }
}

export class Reading {
  readonly callees: Callees
  readonly start: State
  readonly summary = new Summary()
  readonly prints = new Map<PrintStep, PrintVisit[]>()
  readonly texts = new Map<TextStep, TextVisit[]>()
  /** The tokens that a step may add to the page. */
  readonly tokens = new Map<TextStep | PrintStep, Token[][]>()
  /** By the offset of each include that is printed where it stands. */
  readonly includes = new Map<number, Reading[]>()
  /** The values that must be held back, each with a tag that needs it. */
  readonly heldValues = new Map<ValueStart | undefined, PrintStep>()
  /** The values that end in another function or view than they began in, or nowhere. */
  readonly runaways = new Set<ValueStart | undefined>()
  readonly faults: { offset: number; cause: UnknownCause }[] = []
  readonly #readView: ReadView
  readonly #summaries = new Map<Routine, Map<string, Summary>>()
  #depth = 0

  constructor(callees: Callees, start: State, readView: ReadView) {
    this.callees = callees
    this.start = start
    this.#readView = readView
  }

  get entry(): ViewEntry {
    return this.callees.bound.entry
  }

  run(): void {
    const { main, functions } = this.callees.bound.template.flow
    const ends = this.#follow(main, this.start)
    if (!this.summary.settle(this.start, ends)) this.faults.push({ offset: 0, cause: 'recursion' })
    // One that the view never calls can only be called by a helper or a partial, which prints it as markup.
    for (const routine of functions)
      if (!this.#summaries.has(routine)) this.#call(routine, { place: this.#textPlace() })
  }

  #textPlace(): Place {
    return this.start.place.language === 'plain' ? PLAIN : TEXT
  }

  #follow(routine: Routine, start: State): State[] {
    const overflow = { place: unknown('too-many-places') }
    const step = (each: Exclude<Step, { kind: 'join' }>, state: State): State[] => {
      if (each.kind === 'text') return [this.#readText(each, state, routine)]
      if (each.kind === 'print') return this.#readPrint(each, state)
      return each.kind === 'block' ? this.#readBlock(each, state) : this.#call(each.routine, state)
    }
    return follow(routine, start, { keyOf, step, overflow }).map((end) => {
      if (end.place.language === 'unknown') for (const each of this.heldValues.keys()) this.runaways.add(each)
      if (end.valueStart === undefined || end.valueStart === start.valueStart) return end
      this.runaways.add(end.valueStart)
      return { ...end, valueStart: 'elsewhere' }
    })
  }

  #call(routine: Routine, state: State): State[] {
    const summaries = this.#summaries.get(routine) ?? new Map<string, Summary>()
    this.#summaries.set(routine, summaries)
    const isKnown = summaries.has(keyOf(state))
    if (!isKnown && this.#depth === MAX_CALL_DEPTH) return [{ place: unknown('too-deep') }]
    const start = isKnown || summaries.size < MAX_STATES ? state : { place: unknown('too-many-places') }
    let summary = summaries.get(keyOf(start))
    if (!summary) {
      summary = new Summary()
      summaries.set(keyOf(start), summary)
      this.#depth++
      const ends = this.#follow(routine, start)
      this.#depth--
      if (!summary.settle(start, ends)) this.faults.push({ offset: offsetOf(state.since), cause: 'recursion' })
    }
    return summary.endsFor(start)
  }

  #readText(step: TextStep, { place, valueStart, since }: State, routine: Routine): State {
    const tokens: Token[] = []
    const after = read(place, step.text, tokens)
    const first = tokens.find(isValueEdge)
    const last = tokens.findLast(isValueEdge)
    const endsAt = first?.type === 'value-end' ? first.index : undefined
    const startsAt = last?.type === 'value-start' ? last.index : undefined
    const opener = tokens.findLast(({ type }) => type === 'start-tag' || type === 'end-tag' || type === 'comment')
    if (first && (endsAt === undefined || valueStart === 'includer')) this.runaways.add(valueStart)
    addTo(this.tokens, step, tokens)
    addTo(this.texts, step, { routine, valueStart, endsAt, startsAt })
    return {
      place: after,
      valueStart: last ? (startsAt === undefined ? undefined : step.gap) : valueStart,
      since: opener ? { step, index: opener.index } : since,
    }
  }

  #readPrint(step: PrintStep, state: State): State[] {
    const output = new Output(step, this.callees)
    const targets = step.values.map((value) =>
      output.isRaw && value.kind === 'call' ? this.callees.includedBy(value) : undefined,
    )
    const isAllKnown =
      targets.some(Boolean) && step.values.every((value, index) => targets[index] || isSpelledOut(value))
    const printer = isAllKnown ? [] : this.#printerOf(output, state.place)
    addTo(this.prints, step, { ...state, printer })
    const chosen = typeof printer === 'string' ? [] : printer
    if (holdsValue(chosen)) this.heldValues.set(state.valueStart, step)
    const afterUnknown = (): State => {
      addTo(this.tokens, step, [])
      return { ...state, place: placeAfter(state.place, output, chosen) }
    }
    return step.values.flatMap((value, index) => {
      const target = targets[index]
      if (target && value.kind === 'call') return this.#readInclude(step, value.offset, target, state)
      const text = knownTextOf(value, state.place, output, chosen)
      return text === undefined ? afterUnknown() : this.#readLiteral(step, text, state)
    })
  }

  #printerOf(output: Output, place: Place): Printer | UnknownCause {
    try {
      return printerOf(place, output)
    } catch (error) {
      if (error instanceof UnknownPlace) return error.reason
      throw error
    }
  }

  #readLiteral(step: PrintStep, text: string, state: State): State {
    const tokens: Token[] = []
    const place = read(state.place, text, tokens)
    const last = tokens.findLast(isValueEdge)
    addTo(this.tokens, step, tokens)
    if (last) this.runaways.add(state.valueStart)
    const valueStart = last ? (last.type === 'value-start' ? 'elsewhere' : undefined) : state.valueStart
    return { place, valueStart, since: isText(state.place) ? step.tag.open : state.since }
  }

  #readInclude(step: PrintStep, offset: number, target: ViewEntry, state: State): State[] {
    const start: State = { place: state.place, valueStart: state.valueStart && 'includer' }
    const reading = this.#readView(target, start)
    if (!reading) return [state]
    addTo(this.includes, offset, reading)
    if (reading.heldValues.has('includer')) this.heldValues.set(state.valueStart, step)
    if (reading.runaways.has('includer')) this.runaways.add(state.valueStart)
    return reading.summary.endsFor(start).map(({ place, valueStart }) => ({
      place,
      valueStart: valueStart === 'includer' ? state.valueStart : valueStart,
      since: isText(state.place) ? step.tag.open : state.since,
    }))
  }

  /** A block's text goes to a helper, which is taken to put it in text, or in the element that it is known to make. */
  #readBlock(step: BlockStep, state: State): State[] {
    if (!isHelpersBlock(step, this.callees)) return this.#call(step.routine, state)
    const element = step.call && this.callees.elementOf(step.call)
    const given = step.call?.options?.get('type')
    const type = given ? ` type="${given.kind === 'literal' ? given.text : PRINTED}"` : ''
    const start =
      element === 'script' || element === 'style' ? read(this.#textPlace(), `<${element}${type}>`) : this.#textPlace()
    const ends = this.#call(step.routine, { place: start })
    const isBack = ({ place }: State): boolean =>
      isText(start) ? isText(place) : place.language === 'html' && place.element === (start as HtmlPlace).element
    if (!ends.every(isBack)) this.faults.push({ offset: step.block.start, cause: 'open-block' })
    return [state]
  }
}

function isValueEdge({ type }: Token): boolean {
  return type === 'value-start' || type === 'value-end'
}

function isSpelledOut({ kind }: Value): boolean {
  return kind === 'literal' || kind === 'falsy'
}

function offsetOf(site: Site | undefined): number {
  return typeof site === 'object' ? site.step.gap.start : (site ?? 0)
}

/** Any other function that is passed on, as to `_.each`, writes where it is called. */
export function isHelpersBlock({ block: { helper } }: BlockStep, { bound }: Callees): boolean {
  const kind = helper && bound.bindingOf(helper.name).kind
  return !kind || kind === 'built-in' || kind === 'helper'
}
