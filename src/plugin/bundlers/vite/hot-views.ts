// Puts an edited view into the running app. Vite would run the application module again, and with it every controller
// and the server's entry: that takes time for each view of the project, and loses the entry's state.
import { randomUUID } from 'node:crypto'
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from 'vite'
import { onViewsLoaded, registration, type ViewSwap } from './view-swap.js'

/** A replacement that waits for Vite to drop the edited file's module. */
interface Pending {
  views: ViewSwap
  applicationModule: EnvironmentModuleNode
  /** The modules that are cut off from the application module meanwhile. */
  detached: EnvironmentModuleNode[]
}

export class HotViews {
  readonly #key = `view-helpers.hot-views.${randomUUID()}`
  /** A statement for the end of the application module. */
  readonly registration = registration(this.#key)
  readonly dispose: () => void
  readonly #graph: EnvironmentModuleGraph
  readonly #applicationId: string
  /** Those of an app that runs in this process. */
  #localViews: ViewSwap | undefined
  #pending: Pending | undefined

  constructor(graph: EnvironmentModuleGraph, applicationId: string) {
    this.#graph = graph
    this.#applicationId = applicationId
    this.dispose = onViewsLoaded(this.#key, (views) => {
      this.#localViews = views
    })
  }

  /**
   * Cuts the stale templates and their includers off from the application module, so that dropping them spares it.
   * It does nothing where anything but a template is stale or imports one of them.
   */
  async detach(staleIds: string[], isTemplate: (id: string) => boolean, views = this.#localViews): Promise<void> {
    const applicationModule = this.#graph.getModuleById(this.#applicationId)
    if (!views || !applicationModule?.transformResult) return
    const modules = new Set(staleIds.flatMap((id) => this.#graph.getModuleById(id) ?? []))
    for (const module of modules) {
      if (!isTemplate(module.id ?? '')) return
      for (const importer of module.importers) if (importer !== applicationModule) modules.add(importer)
    }

    const detached = [...modules].filter(({ importers }) => importers.has(applicationModule))
    if (!(await views.find(detached.map(({ url }) => url)))) return
    for (const module of detached) module.importers.delete(applicationModule)
    this.#pending = { views, applicationModule, detached }
  }

  /** Loads the detached templates, and puts them in the view table. Returns whether the app now has them. */
  async replace(): Promise<boolean> {
    const pending = this.#pending
    if (!pending) return false
    try {
      await pending.views.replace()
    } catch {
      // The next request loads the application module, which fails with the same error, and reports it.
      this.abandon()
      return false
    }
    this.#reattach(pending)
    return true
  }

  /** Leaves any detached templates to be reloaded with the application module. */
  abandon(): void {
    const pending = this.#pending
    if (!pending) return
    this.#reattach(pending)
    this.#graph.invalidateModule(pending.applicationModule)
  }

  #reattach({ detached, applicationModule }: Pending): void {
    for (const module of detached) module.importers.add(applicationModule)
    this.#pending = undefined
  }
}
