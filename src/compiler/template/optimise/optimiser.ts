// Reads a view's binding table, and chooses how each of its names is called. The emitter only prints the choice.
import type { Definition } from '../../model.js'
import { oncePer } from '../../once-per.js'
import type { BoundView } from '../bind/binder.js'
import type { TemplateContext } from '../context.js'
import type { Template } from '../template.js'
import { type CallStrategy, callStrategyOf, type DefinitionStrategy, isUniversalGlobal } from './direct-calls.js'
import { monomorphicReceiverFor } from './monomorphic-receiver.js'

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
  /** Each pass adds what it gives up on. */
  unoptimised: Unoptimised[]
}

export class Optimiser {
  readonly #strategyOf: (definition: Definition) => DefinitionStrategy

  constructor(context: TemplateContext) {
    this.#strategyOf = oncePer((definition: Definition) => callStrategyOf(definition, context))
  }

  optimise(bound: BoundView<Template>): OptimisedView {
    const allowedBy = (name: string): DefinitionStrategy | undefined => {
      const { kind, definition } = bound.bindingOf(name)
      return definition && kind !== 'assigned' ? this.#strategyOf(definition) : undefined
    }
    const choose = (name: string): CallStrategy => {
      const { kind } = bound.bindingOf(name)
      if (name in Object.prototype || kind === 'declared' || kind === 'assigned') return { kind: 'late' }
      const allowed = allowedBy(name)
      if (!allowed) return { kind: isUniversalGlobal(name) && !bound.template.copiesLocals ? 'global' : 'owner' }
      if (allowed.kind !== 'delegating') return allowed
      const receiver = monomorphicReceiverFor(name, allowedBy)
      return receiver ? { kind: 'receiver', receiver } : { kind: 'helper' }
    }
    const chosen = new Map<string, CallStrategy>()
    const strategyOf = (name: string): CallStrategy =>
      chosen.get(name) ?? (chosen.set(name, choose(name)).get(name) as CallStrategy)
    return { bound, strategyOf, unoptimised: [] }
  }
}
