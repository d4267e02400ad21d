// Chooses which of a view's calls are specialised, within a budget for the code that this adds.
import { type HelperTraits, type TraitsTable, traitsOf } from '../../../../helper-traits.js'
import type { CompilerOptions } from '../../../host.js'
import type { Gap } from '../../parse/scan.js'
import type { TextAround } from '../join-text.js'
import type { LiteralCall } from './literal-calls.js'
import { type CallShape, callShapeOf } from './shapes.js'
import { type Output, outputsOf, type Variants, variantsOf } from './variants.js'

/** A call of a standard helper, or of a method that may be its builder's. */
export interface CallSite {
  call: LiteralCall
  /** It is all that a `<%= %>` holds, in a place where HTML's escaping applies. */
  isPrinted: boolean
  textAround: TextAround | undefined
  /** One of its properties gets a mark at run time, which the helper must see. */
  hasMarks: boolean
}

export interface Specialisation {
  call: LiteralCall
  shape: CallShape
  variants: Variants
  isPrinted: boolean
  /** The view's text that it prints along with its own. */
  before: Gap | undefined
  after: Gap | undefined
  /** Calls with one key share a function. */
  key: string
}

export interface SpecialisingPlan {
  specialised: Specialisation[]
  skipped: { offset: number; what: string; why: string }[]
}

// In characters of code. A small view may be all calls, so each has an allowance besides its share.
const ALLOWANCE = 9000
const SHARE_OF_SOURCE = 2
const LARGEST_FUNCTION = 4000
/** Each combination of the arguments' cases is some runs of the helper, and may be a branch. */
const MOST_COMBINATIONS = 16

/** About how long the function will be: its outputs, a test for each, and the general call. */
function sizeOf({ shape, variants, before, after }: Specialisation): number {
  const around = (before?.text.length ?? 0) + (after?.text.length ?? 0)
  const sizes = outputsOf(variants).flatMap(({ pieces }) => [
    100 + around,
    ...pieces.map((piece) => (typeof piece === 'string' ? piece.length : 20)),
  ])
  return sizes.reduce(
    (sum, size) => sum + size,
    (shape.builder ? 300 : 150) + around + JSON.stringify(shape.args).length / 3,
  )
}

function builderHelperIn(table: TraitsTable | undefined): string | undefined {
  for (const [name, { builder }] of table ?? []) if (builder) return name
  return undefined
}

class Planner {
  readonly plan: SpecialisingPlan = { specialised: [], skipped: [] }
  readonly #options: CompilerOptions
  readonly #builderHelper: string | undefined
  readonly #takenGaps = new Set<Gap>()
  readonly #keys = new Set<string>()
  readonly #variantsByShape = new Map<string, Variants | undefined>()
  #budget: number

  constructor(options: CompilerOptions, budget: number) {
    this.#options = options
    this.#builderHelper = builderHelperIn(options.helperTraits)
    this.#budget = budget
  }

  add(site: CallSite): void {
    const { name, receiver, start } = site.call
    const helper = receiver ? this.#builderHelper : name
    if (!helper || !this.#options.standardHelperFunctions?.[helper]) return
    const traits = traitsOf(this.#options, helper, receiver && name)
    const why = traits?.signatures && this.#specialise(site, traits, receiver && helper)
    if (why) this.plan.skipped.push({ offset: start, what: `the call of ${name}`, why })
  }

  /** Gives the reason where it can't. */
  #specialise(site: CallSite, traits: HelperTraits, builderHelper: string | undefined): string | undefined {
    const { call, isPrinted } = site
    if (site.hasMarks) return 'one of its attributes runs code'
    const shape = callShapeOf(call, traits, builderHelper)
    if (!shape) return 'a name, or an object of attributes or options, is computed or changes what the helper does'
    // What a block returns may be a promise, which the helper would wait for. Printed, it is an error either way.
    if (!isPrinted && call.args.some(({ kind }) => kind === 'block'))
      return 'it has a block, and is not printed at once'
    const combinations = shape.holes.reduce((product, { cases, source }) => product * (source ? cases.length : 1), 1)
    if (combinations > MOST_COMBINATIONS) return `its conditions give more than ${MOST_COMBINATIONS} outputs`

    const shapeKey = JSON.stringify([shape, isPrinted, call.receiver?.name], (key, value) =>
      key === 'source' ? !!value : value,
    )
    const isNew = !this.#variantsByShape.has(shapeKey)
    if (isNew && this.#budget < 0) return 'the budget for this view is spent'
    if (isNew)
      this.#variantsByShape.set(shapeKey, variantsOf(this.#options.standardHelperFunctions ?? {}, shape, isPrinted))
    const variants = this.#variantsByShape.get(shapeKey)
    if (!variants)
      return isPrinted
        ? 'with these arguments the helper does more than escape its values'
        : 'it is not printed at once'

    const [before, after] = [this.#textAt(site, variants, 'before'), this.#textAt(site, variants, 'after')]
    const key = JSON.stringify([shapeKey, before?.text, after?.text])
    return this.#accept({ call, shape, variants, isPrinted, before, after, key })
  }

  #accept(specialisation: Specialisation): string | undefined {
    const { key, before, after } = specialisation
    if (!this.#keys.has(key)) {
      const size = sizeOf(specialisation)
      if (size > LARGEST_FUNCTION) return 'its markup would be repeated in too much code'
      if (this.#budget < 0) return 'the budget for this view is spent'
      this.#budget -= size
      this.#keys.add(key)
    }
    for (const gap of [before, after]) if (gap) this.#takenGaps.add(gap)
    this.plan.specialised.push(specialisation)
    return undefined
  }

  /** The view's text beside a printed call, where the call's own fixed text can take it in: one string fewer to join. */
  #textAt({ isPrinted, textAround }: CallSite, variants: Variants, side: keyof TextAround): Gap | undefined {
    const gap = isPrinted ? textAround?.[side] : undefined
    const hasFixedEdge = ({ pieces }: Output): boolean =>
      typeof (pieces.at(side === 'before' ? 0 : -1) ?? '') === 'string'
    return gap && !this.#takenGaps.has(gap) && outputsOf(variants).every(hasFixedEdge) ? gap : undefined
  }
}

/** Calls in loops come first, since they gain most. */
export function planSpecialising(sites: CallSite[], sourceLength: number, options: CompilerOptions): SpecialisingPlan {
  const planner = new Planner(options, ALLOWANCE + SHARE_OF_SOURCE * sourceLength)
  for (const site of sites.toSorted((a, b) => Number(b.call.isInLoop) - Number(a.call.isInLoop))) planner.add(site)
  return planner.plan
}
