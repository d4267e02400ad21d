// Reads a view's binding table, and chooses how each of its names is called. The emitter only prints the choice.
import type { Definition } from '../../model.js'
import { oncePer } from '../../once-per.js'
import type { Binder, BoundView } from '../bind/binder.js'
import type { TemplateContext } from '../context.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'
import { type CallStrategy, callStrategyOf, type DefinitionStrategy, isUniversalGlobal } from './direct-calls.js'
import { monomorphicReceiverFor } from './monomorphic-receiver.js'
import { assignmentOf, findReplacements, placeOf, type Replacement } from './replaced-helpers.js'

/** Something that could have been quicker, at an offset of the view. */
export interface Unoptimised {
  offset: number
  what: string
  why: string
}

export interface OptimisedView {
  bound: BoundView<Template>
  /** For a name that the view neither declares nor assigns. Any other is called as it is written. */
  strategyOf(name: string): CallStrategy
  /** Any helper may be replaced while it runs. */
  mayReplaceHelpers: boolean
  /** Each pass adds what it gives up on. */
  unoptimised: Unoptimised[]
}

/** It lasts as long as its index. */
export class Optimiser {
  readonly #index: ViewIndex
  readonly #binder: Binder
  readonly #context: TemplateContext
  readonly #strategyOf: (definition: Definition) => DefinitionStrategy
  #replacements: Map<ViewEntry, Replacement> | undefined

  constructor(index: ViewIndex, binder: Binder, context: TemplateContext) {
    this.#index = index
    this.#binder = binder
    this.#context = context
    this.#strategyOf = oncePer((definition: Definition) => callStrategyOf(definition, context))
  }

  /** The views that can't bind their helpers. An edit to any view may change them. */
  get replacements(): Map<ViewEntry, Replacement> {
    this.#replacements ??= findReplacements(this.#index, this.#binder, this.#context)
    return this.#replacements
  }

  optimise(bound: BoundView<Template>): OptimisedView {
    const replacement = this.replacements.get(bound.entry)
    const chosen = new Map<string, CallStrategy>()
    const strategyOf = (name: string): CallStrategy =>
      chosen.get(name) ?? (chosen.set(name, this.#choose(bound, name)).get(name) as CallStrategy)
    const unoptimised = replacement ? [{ ...replacement, what: 'every call of a helper' }] : []
    return { bound, strategyOf, mayReplaceHelpers: replacement !== undefined, unoptimised }
  }

  /** The helpers that a view looks up at each call because of their names. Finding the places takes time. */
  assignedCallsIn({ template, bindingOf }: BoundView<Template>): Unoptimised[] {
    const context = this.#context
    const firstCalls = new Map(
      template.uses.toReversed().flatMap(({ kind, name, start }) => (kind === 'call' ? [[name, start]] : [])),
    )
    return [...firstCalls].flatMap(([name, offset]) => {
      if (context.options.mode === 'runtime' || !bindingOf(name).definition || !context.isAssigned(name)) return []
      const site = assignmentOf(name, context)
      const why = site
        ? `A property of this name is assigned to at ${placeOf(site, context)}.`
        : 'A decorator, or a write such as `Object.assign(this, …)` or `this[key] = …`, may replace it.'
      return { offset, what: `the calls of "${name}"`, why }
    })
  }

  #allowedBy({ bindingOf, entry }: BoundView, name: string): DefinitionStrategy | undefined {
    const { kind, definition } = bindingOf(name)
    if (!definition || kind === 'assigned') return undefined
    return this.#context.isAssigned(name) || this.replacements.has(entry)
      ? { kind: 'owner' }
      : this.#strategyOf(definition)
  }

  #choose(bound: BoundView<Template>, name: string): CallStrategy {
    const { kind } = bound.bindingOf(name)
    const isState = this.#context.viewState?.names.includes(name)
    if (name in Object.prototype || kind === 'declared' || kind === 'assigned' || isState) return { kind: 'late' }
    const allowed = this.#allowedBy(bound, name)
    if (!allowed) return { kind: isUniversalGlobal(name) && !bound.template.copiesLocals ? 'global' : 'owner' }
    if (allowed.kind !== 'delegating') return allowed
    const receiver = monomorphicReceiverFor(name, (each) => this.#allowedBy(bound, each))
    return receiver ? { kind: 'receiver', receiver } : { kind: 'helper' }
  }
}
