// Replaces views in the table of an app that runs in the dev server's process.
import type { Application } from '../../../runtime/application.js'

type Import = (url: string) => Promise<{ default?: unknown }>
type ViewEntry = { template: unknown }

export interface ViewSwap {
  /** Notes the table's entries for these modules, before Vite drops them. Returns whether each has one. */
  find(urls: string[]): Promise<boolean>
  /** Loads those modules again, and puts them in their entries: all, or where one fails, none. */
  replace(): Promise<void>
}

/** A statement for the end of the application module, which calls the listener of `onViewsLoaded`. */
export function registration(key: string): string {
  return `globalThis[Symbol.for(${JSON.stringify(key)})]?.(application(), (url) => import(/* @vite-ignore */ url));\n`
}

/** Returns a function that stops listening. */
export function onViewsLoaded(key: string, listener: (views: ViewSwap) => void): () => void {
  const register = (application: Application, load: Import): void => listener(viewSwap(application, load))
  Reflect.set(globalThis, Symbol.for(key), register)
  return () => Reflect.deleteProperty(globalThis, Symbol.for(key))
}

function viewSwap(application: Application, load: Import): ViewSwap {
  const entriesByUrl = new Map<string, ViewEntry[]>()
  return {
    async find(urls) {
      const table = Object.values(application.views ?? {}).filter((entry) => entry !== undefined)
      entriesByUrl.clear()
      for (const url of urls) {
        const loaded = await load(url).catch(() => undefined)
        const entries = table.filter(({ template }) => template === loaded?.default)
        if (entries.length === 0) return false
        entriesByUrl.set(url, entries)
      }
      return true
    },
    async replace() {
      const templates = new Map<string, unknown>()
      for (const url of entriesByUrl.keys()) templates.set(url, (await load(url)).default)
      for (const [url, entries] of entriesByUrl) for (const entry of entries) entry.template = templates.get(url)
    },
  }
}
