// The binding table: what each name in a view means, and which view each call reaches. Later phases only read it.
import type { ControllerModel } from '../../model.js'
import type { TemplateContext } from '../context.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'
import { type BindableTemplate, type NameBinding, nameBinder } from './names.js'
import { findPresenceTests } from './presence.js'
import { bindViewCalls, type ViewCall } from './view-calls.js'

export interface BoundView<Source extends BindableTemplate = BindableTemplate> {
  entry: ViewEntry
  template: Source
  /** The controller that the view's folder, or the layout's name, belongs to. */
  owner: ControllerModel | undefined
  /** A controller that may render it has helpers that the compiler can't name, so any name may be one of those. */
  isUncertain: boolean
  /** For any name, whether or not the view mentions it. */
  bindingOf(name: string): NameBinding
  /** Its includes, and then its other calls that name a view. */
  viewCalls: ViewCall[]
  /** Whether `if (name)` asks if there is such a helper. That always passes, but the page is the one that was meant. */
  testsPresenceOf(name: string): boolean
}

/** It lasts as long as its index. */
export class Binder {
  readonly #index: ViewIndex
  readonly #resolver: HelperResolver
  readonly #context: TemplateContext
  readonly #bound = new WeakMap<BindableTemplate, BoundView>()

  constructor(index: ViewIndex, resolver: HelperResolver, context: TemplateContext) {
    this.#index = index
    this.#resolver = resolver
    this.#context = context
  }

  /** Nothing where the file does not parse. */
  bindFile(entry: ViewEntry): BoundView<Template> | undefined {
    const template = this.#index.templateOf(entry)
    return template && this.bind(entry, template)
  }

  /** `template` is the file's, or that of an editor's newer text. */
  bind<Source extends BindableTemplate>(entry: ViewEntry, template: Source): BoundView<Source> {
    const known = this.#bound.get(template)
    if (known?.entry === entry) return known as BoundView<Source>
    const owner = this.#resolver.ownerOf(entry)
    const bindingOf = nameBinder(entry, template, this.#resolver, this.#context)
    const viewCalls = 'uses' in template ? bindViewCalls(entry, template, owner, bindingOf, this.#index) : []
    let presenceTests: Set<string> | undefined
    const testsPresenceOf = (name: string): boolean => {
      if (!('uses' in template)) return false
      presenceTests ??= findPresenceTests(view as BoundView<Source & Template>, (each) => this.bindFile(each))
      return presenceTests.has(name)
    }
    const isUncertain = this.#resolver.isUncertain(entry)
    const view: BoundView<Source> = { entry, template, owner, isUncertain, bindingOf, viewCalls, testsPresenceOf }
    this.#bound.set(template, view)
    return view
  }
}
