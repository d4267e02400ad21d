import { posix } from 'node:path'
import { plainViewName } from '../../../view-lookup.js'
import type { TemplateContext } from '../context.js'
import { isViewPath, type ViewEntry, viewExtensionOf } from './view-paths.js'

/** The views of a project, and their names. It reads none of them, and so holds until a file is added or removed. */
export class ViewListing {
  readonly entries: ViewEntry[] = []
  /** By each name that a view answers to. */
  readonly byName = new Map<string, ViewEntry>()
  readonly byFile = new Map<string, ViewEntry>()
  /** Those that have views in them, as paths from the views folder. */
  readonly folders: string[]
  readonly #paths: string[]

  constructor({ host, options }: TemplateContext) {
    this.#paths = host.listFiles(options.viewsDir)
    const paths = this.#paths.filter((relative) => isViewPath(relative, options))
    const shortNames = new Map<ViewEntry, string>()
    // Where two files spell one name, the .ejs file has it.
    const rank = (relative: string): number => (relative.endsWith('.ejs') ? 0 : 1)
    for (const relative of paths.sort().sort((a, b) => rank(a) - rank(b))) {
      const place = `${options.viewsDir}/${relative}`
      const path = plainViewName(relative)
      const entry = { name: path, path, file: host.realPath(place), isView: true }
      const extension = relative.endsWith('.ejs') ? '.html' : (viewExtensionOf(relative, options) as string)
      if (path.endsWith(extension)) shortNames.set(entry, path.slice(0, -extension.length))
      this.entries.push(entry)
      if (!this.byName.has(path)) this.byName.set(path, entry)
      // Of a file and a link to it, the file's own place counts.
      if (!this.byFile.has(entry.file) || entry.file === place) this.byFile.set(entry.file, entry)
    }
    for (const [entry, name] of shortNames) {
      if (!this.byName.has(name)) this.byName.set(name, Object.assign(entry, { name }))
    }
    this.folders = [...new Set(this.entries.map(({ path }) => posix.dirname(path)))].filter((folder) => folder !== '.')
  }

  isCurrent({ host, options }: TemplateContext): boolean {
    const paths = host.listFiles(options.viewsDir)
    return paths.length === this.#paths.length && paths.every((path, index) => path === this.#paths[index])
  }
}
