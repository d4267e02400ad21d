// Puts an edited view into the running app. Vite would run the application module again, and with it every controller
// and the server's entry: that takes time for each view of the project, and loses the entry's state.
import { randomUUID } from 'node:crypto'
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from 'vite'
import { quote } from '../../../compiler/emit/imports.js'
import type { Application } from '../../../runtime/application.js'

type Import = (url: string) => Promise<{ default?: unknown }>
type ViewEntry = { template: unknown }

/** What the application module hands over when it runs in this process. Elsewhere, views are reloaded Vite's way. */
interface Running {
  application: Application
  import: Import
}

/** A replacement that waits for Vite to drop the edited file's module. */
interface Pending {
  running: Running
  applicationModule: EnvironmentModuleNode
  /** The entries of the view table, by the modules that are cut off from the application module meanwhile. */
  entries: Map<EnvironmentModuleNode, ViewEntry[]>
}

export class HotViews {
  readonly #graph: EnvironmentModuleGraph
  readonly #applicationId: string
  readonly #key = `view-helpers.hot-views.${randomUUID()}`
  #running: Running | undefined
  #pending: Pending | undefined

  constructor(graph: EnvironmentModuleGraph, applicationId: string) {
    this.#graph = graph
    this.#applicationId = applicationId
    Reflect.set(globalThis, Symbol.for(this.#key), (running: Running) => {
      this.#running = running
    })
  }

  /** A statement for the end of the application module. */
  get registration(): string {
    const running = '{ application: application(), import: (url) => import(/* @vite-ignore */ url) }'
    return `globalThis[Symbol.for(${quote(this.#key)})]?.(${running});\n`
  }

  /**
   * Cuts the stale templates and their includers off from the application module, so that dropping them spares it.
   * It does nothing where anything but a template is stale or imports one of them.
   */
  async detach(staleIds: string[], isTemplate: (id: string) => boolean): Promise<void> {
    const running = this.#running
    const applicationModule = this.#graph.getModuleById(this.#applicationId)
    if (!running || !applicationModule?.transformResult) return
    const modules = new Set(staleIds.flatMap((id) => this.#graph.getModuleById(id) ?? []))
    for (const module of modules) {
      if (!module.transformResult || !isTemplate(module.id ?? '')) return
      for (const importer of module.importers) if (importer !== applicationModule) modules.add(importer)
    }

    const table = Object.values(running.application.views ?? {}).filter((entry) => entry !== undefined)
    const entries: Pending['entries'] = new Map()
    for (const module of modules) {
      if (!module.importers.has(applicationModule)) continue
      const loaded = await running.import(module.url).catch(() => undefined)
      const own = table.filter(({ template }) => template === loaded?.default)
      if (own.length === 0) return
      entries.set(module, own)
    }
    for (const module of entries.keys()) module.importers.delete(applicationModule)
    this.#pending = { running, applicationModule, entries }
  }

  /** Loads the detached templates, and puts them in the view table. Returns whether the app now has them. */
  async replace(): Promise<boolean> {
    const pending = this.#pending
    if (!pending) return false
    const loaded = new Map<EnvironmentModuleNode, unknown>()
    try {
      for (const module of pending.entries.keys())
        loaded.set(module, (await pending.running.import(module.url)).default)
    } catch {
      // The next request loads the application module, which fails with the same error, and reports it.
      this.abandon()
      return false
    }
    for (const [module, entries] of pending.entries) for (const entry of entries) entry.template = loaded.get(module)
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

  dispose(): void {
    Reflect.deleteProperty(globalThis, Symbol.for(this.#key))
  }

  #reattach({ entries, applicationModule }: Pending): void {
    for (const module of entries.keys()) module.importers.add(applicationModule)
    this.#pending = undefined
  }
}
