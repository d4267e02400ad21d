import { posix } from 'node:path'
import type { TemplateContext } from '../context.js'
import type { Include, Template } from '../template.js'
import type { ViewFile } from '../view-file.js'

export interface ViewEntry {
  /** `events/index`, for `events/index.html.ejs` too unless there are both. */
  name: string
  /** The path below the views folder, without `.ejs`. */
  path: string
  file: string
}

/** The views of a project, and which includes which. It lasts as long as its context. */
export class ViewIndex {
  readonly entries: ViewEntry[]
  /** By each name that a view answers to. */
  readonly byName = new Map<string, ViewEntry>()
  readonly read: (file: string) => ViewFile
  readonly #byFile = new Map<string, ViewEntry>()
  readonly #viewsDir: string
  readonly #asyncViews = new Map<ViewEntry, boolean>()
  readonly #targets = new Map<ViewEntry, Map<Include, ViewEntry>>()

  constructor({ host, options }: TemplateContext, read: (file: string) => ViewFile) {
    this.read = read
    this.#viewsDir = options.viewsDir
    this.entries = host
      .listFiles(options.viewsDir)
      .filter((relative) => relative.endsWith('.ejs'))
      .sort()
      .map((relative) => {
        const path = relative.slice(0, -'.ejs'.length).normalize()
        return { name: path, path, file: host.realPath(`${options.viewsDir}/${relative}`) }
      })
    for (const entry of this.entries) this.byName.set(entry.path, entry)
    for (const entry of this.entries) {
      const short = entry.path.replace(/\.html$/, '')
      if (!this.byName.has(short)) this.byName.set(short, Object.assign(entry, { name: short }))
      // Of a file and a link to it, the file's own place counts.
      if (!this.#byFile.has(entry.file) || entry.file === `${options.viewsDir}/${entry.path}.ejs`) {
        this.#byFile.set(entry.file, entry)
      }
    }
  }

  /** A file that is not listed, such as one outside the views folder, can still be compiled. */
  entryOf(file: string): ViewEntry {
    const path = posix.relative(this.#viewsDir, file).replace(/\.ejs$/, '')
    return this.#byFile.get(file) ?? { name: path, path, file }
  }

  templateOf(entry: ViewEntry): Template | undefined {
    return this.read(entry.file).template
  }

  /** The paths that an included name may mean, in order: beside the including view, then in the views folder. */
  candidates(from: ViewEntry, name: string): string[] {
    const stem = name.normalize().replace(/\.ejs$/, '')
    const beside = posix.join(posix.dirname(from.path), stem)
    const rooted = posix.join('.', stem)
    return name.startsWith('/') ? [rooted] : name.startsWith('.') ? [beside] : [...new Set([beside, rooted])]
  }

  /** The views that a view includes by name. */
  targetsOf(entry: ViewEntry): Map<Include, ViewEntry> {
    let targets = this.#targets.get(entry)
    if (!targets) {
      targets = new Map()
      for (const include of this.templateOf(entry)?.includes ?? []) {
        const paths = include.literal ? this.candidates(entry, include.literal.name) : []
        const target = paths.map((path) => this.byName.get(path)).find(Boolean)
        if (target) targets.set(include, this.entryOf(target.file))
      }
      this.#targets.set(entry, targets)
    }
    return targets
  }

  /** Whether a new file could change what one of the view's includes means. */
  hasLooseInclude(entry: ViewEntry): boolean {
    const targets = this.targetsOf(entry)
    const isLoose = (include: Include): boolean =>
      include.literal !== undefined && targets.get(include)?.path !== this.candidates(entry, include.literal.name)[0]
    return this.templateOf(entry)?.includes.some(isLoose) ?? false
  }

  /** The view and all that it includes by name, at any depth, short of those that `isKnown`. */
  reachedFrom(entry: ViewEntry, isKnown: (entry: ViewEntry) => boolean = () => false): Set<ViewEntry> {
    const reached = new Set([entry])
    for (const each of reached) {
      for (const target of this.targetsOf(each).values()) if (!isKnown(target)) reached.add(target)
    }
    return reached
  }

  /** Whether the view awaits, or includes one that does. */
  isAsync(entry: ViewEntry): boolean {
    const known = this.#asyncViews
    if (!known.has(entry)) {
      const unknown = this.reachedFrom(entry, (each) => known.has(each))
      const includers = new Map([...unknown].map((each) => [each, [] as ViewEntry[]]))
      const awaiting = new Set([...unknown].filter((each) => this.templateOf(each)?.awaits))
      for (const each of unknown) {
        for (const [{ place }, target] of this.targetsOf(each)) {
          if (place !== 'top') continue
          if (known.get(target)) awaiting.add(each)
          includers.get(target)?.push(each)
        }
      }
      for (const each of awaiting) for (const includer of includers.get(each) ?? []) awaiting.add(includer)
      for (const each of unknown) known.set(each, awaiting.has(each))
    }
    return known.get(entry) as boolean
  }
}
