// An output tag, with what its names are bound to in one view.
import { type HelperTraits, traitsOf } from '../../../helper-traits.js'
import type { BoundView } from '../bind/binder.js'
import type { ViewCall } from '../bind/view-calls.js'
import type { TemplateContext } from '../context.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Template } from '../template.js'
import type { CallValue, PrintStep, Value } from './flow/flow.js'

/** What these give was compiled as a page's text. */
const GIVES_VIEW = new Set(['include', 'render', 'renderAsync', 'capture', 'contentFor', 'fragment', 'defer'])
/** What a view has without being given it. */
const OWN_FUNCTIONS = new Set(['include', 'escapeFn'])

/** Knows which calls in a view are those of a built-in helper or a global. */
export class Callees {
  readonly bound: BoundView<Template>
  readonly #context: TemplateContext
  readonly #viewCalls: Map<number, ViewCall>

  constructor(bound: BoundView<Template>, context: TemplateContext) {
    this.bound = bound
    this.#context = context
    this.#viewCalls = new Map(bound.viewCalls.map((call) => [call.site.start, call]))
  }

  includedBy({ name, method, offset }: CallValue): ViewEntry | undefined {
    const call = this.#viewCalls.get(offset)
    return call?.kind === 'include' && name && !method ? call.target : undefined
  }

  /** The view that a call of `render` means, where it can mean only one. */
  partialOf({ offset }: CallValue): ViewEntry | undefined {
    const call = this.#viewCalls.get(offset)
    return call?.kind === 'render' && call.possibleTargets.length === 1 ? call.possibleTargets[0] : undefined
  }

  /** `raw` or `JSON.stringify`, unless the app has given the name a meaning of its own. */
  nameOf({ name, method }: CallValue): string | undefined {
    if (name === undefined) return undefined
    const { kind } = this.bound.bindingOf(name)
    if (kind !== 'built-in' && kind !== 'global' && !OWN_FUNCTIONS.has(name)) return undefined
    return method === undefined ? name : `${name}.${method}`
  }

  traitsOf(call: CallValue): HelperTraits | undefined {
    return call.name && this.nameOf(call) ? traitsOf(this.#context.options, call.name) : undefined
  }

  /** The traits of a form builder's method, whatever it is called on. */
  builderTraitsOf({ method }: CallValue): HelperTraits | undefined {
    return method === undefined ? undefined : traitsOf(this.#context.options, 'formWith', method)
  }

  /** The element that a built-in helper puts around its content. */
  elementOf(call: CallValue): string | undefined {
    if (call.name === 'tag' && this.nameOf(call)) return (call.method ?? call.literal)?.toLowerCase()
    const element = this.traitsOf(call)?.element
    return element === 0 ? call.literal?.toLowerCase() : (element as string | undefined)
  }

  /** Whether the value is the page, in a layout. */
  isBody(value: Value): boolean {
    return value.kind === 'name' && this.bound.bindingOf(value.name).kind === 'body'
  }
}

export class Output {
  readonly step: PrintStep
  readonly isRaw: boolean
  readonly #callees: Callees

  constructor(step: PrintStep, callees: Callees) {
    this.step = step
    this.isRaw = step.tag.kind === 'raw'
    this.#callees = callees
  }

  nameOf(call: CallValue): string | undefined {
    return this.#callees.nameOf(call)
  }

  /** Whether it prints a call of one of these, or else what the tag spells out. */
  calls(...names: string[]): boolean {
    const computed = this.step.values.filter(({ kind }) => kind !== 'literal' && kind !== 'falsy')
    return (
      computed.length > 0 && computed.every((each) => each.kind === 'call' && names.includes(this.nameOf(each) ?? ''))
    )
  }

  /** Whether it prints a view's or a block's text, whose own tags were escaped for a page's text. */
  get printsView(): boolean {
    return this.step.parts.some((part) =>
      part.kind === 'call' ? GIVES_VIEW.has(this.nameOf(part) ?? '') : this.#callees.isBody(part),
    )
  }
}
