import { posix } from 'node:path'
import * as problems from '../../../diagnostics/build/view-files.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { nearestName } from '../../../nearest.js'
import { includeCandidates, leavesViewsFolder, plainViewName } from '../../../view-lookup.js'
import { isInside } from '../../paths.js'
import type { TemplateContext } from '../context.js'
import type { Include, Template } from '../template.js'
import type { ViewFile, ViewFiles } from '../view-file.js'
import { splice } from './splice.js'
import type { ViewListing } from './view-listing.js'
import type { ViewEntry } from './view-paths.js'

export type { ViewEntry }

/** The views of a project, and which includes which. It lasts as long as its context. */
export class ViewIndex {
  readonly entries: ViewListing['entries']
  readonly byName: ViewListing['byName']
  readonly folders: ViewListing['folders']
  /** Whether `templates` has all of the project's. If not, nothing may be assumed of the others. */
  readonly isWhole: boolean
  readonly #context: TemplateContext
  readonly #files: ViewFiles
  readonly #views: ViewListing['byFile']
  readonly #onlyIncluded = new Map<string, ViewEntry>()
  readonly #spliced = new Map<string, ViewFile>()
  readonly #asyncViews = new Map<ViewEntry, boolean>()
  readonly #targets = new Map<ViewEntry, Map<Include, ViewEntry>>()
  #templates: Set<ViewEntry> | undefined
  #splicedFiles: Set<string> | undefined

  constructor(context: TemplateContext, listing: ViewListing, files: ViewFiles) {
    this.entries = listing.entries
    this.byName = listing.byName
    this.folders = listing.folders
    this.isWhole = context.pages === undefined
    this.#views = listing.byFile
    this.#context = context
    this.#files = files
  }

  entryOf(file: string): ViewEntry {
    let entry = this.#views.get(file) ?? this.#onlyIncluded.get(file)
    if (!entry) {
      const path = plainViewName(posix.relative(this.#context.options.viewsDir, file))
      entry = { name: path, path, file, isView: false }
      this.#onlyIncluded.set(file, entry)
    }
    return entry
  }

  /** A file as it is compiled, with those of EJS 2's `<% include name %>` spliced in. */
  read(file: string): ViewFile {
    const own = this.#readAlone(file)
    if (!own.template?.directives.length) return own
    let view = this.#spliced.get(file)
    if (!view) {
      const spliced = splice(this.entryOf(file), {
        read: (entry) => this.#readAlone(entry.file),
        resolve: (from, name) => this.#resolve(from, name) ?? this.explainMissing(from, name),
      })
      view = { text: own.text, ...spliced, ...(!spliced.problem && this.#files.analyseSpliced(file, spliced.source)) }
      this.#spliced.set(file, view)
    }
    return view
  }

  #readAlone(file: string): ViewFile {
    return this.#files.read(file, this.#context.host)
  }

  templateOf(entry: ViewEntry): Template | undefined {
    return this.read(entry.file).template
  }

  /** The views, or the context's `pages`, and the other files that they include by a call. Each becomes a module. */
  templates(): Set<ViewEntry> {
    if (!this.#templates) {
      const files = this.#context.pages ?? this.entries.map(({ file }) => file)
      this.#templates = new Set(files.map((file) => this.entryOf(file)))
      for (const entry of this.#templates)
        for (const target of this.targetsOf(entry).values()) this.#templates.add(target)
    }
    return this.#templates
  }

  /** The files whose text is spliced into a view's, and the view's own. */
  filesOf({ file }: ViewEntry): string[] {
    return [...new Set([file, ...(this.read(file).pieces ?? []).map((piece) => piece.file)])]
  }

  /** Whether a view has `<% include name %>` for this file, whose free names may then be that view's variables. */
  isSpliced({ file }: ViewEntry): boolean {
    this.#splicedFiles ??= new Set([...this.templates()].flatMap((entry) => this.filesOf(entry).slice(1)))
    return this.#splicedFiles.has(file)
  }

  /** The views among these paths. */
  all(paths: string[]): ViewEntry[] {
    const found = paths.flatMap((path) => this.byName.get(path) ?? [])
    return [...new Set(found.map(({ file }) => this.entryOf(file)))]
  }

  first(paths: string[]): ViewEntry | undefined {
    return this.all(paths)[0]
  }

  /** The paths from the views folder that an included name may mean. One may leave that folder and come back. */
  #candidates(from: ViewEntry, name: string): string[] {
    const { viewsDir } = this.#context.options
    const paths = includeCandidates(name, from.path)
    return paths.map((path) => (leavesViewsFolder(path) ? posix.relative(viewsDir, `${viewsDir}/${path}`) : path))
  }

  /** The files of the project that an included name may mean. As in EJS, `.ejs` goes on a name with no extension. */
  #candidateFiles(from: ViewEntry, name: string): string[] {
    const { root, viewsDir } = this.#context.options
    const extension = name.endsWith('.ejs') || posix.extname(name) === '' ? '.ejs' : ''
    // `posix.join` would spoil the two slashes that start a network path.
    const prefix = viewsDir.startsWith('//') ? '/' : ''
    const files = this.#candidates(from, name).map((path) => prefix + posix.join(viewsDir, path + extension))
    return files.filter((file) => isInside(viewsDir, file) || isInside(root, file))
  }

  #resolve(from: ViewEntry, name: string): ViewEntry | undefined {
    const view = this.first(this.#candidates(from, name))
    if (view) return view
    const files = name.includes('\0') ? [] : this.#candidateFiles(from, name)
    const file = files.map((each) => this.#context.host.realPath(each)).find((each) => !this.#readAlone(each).isMissing)
    return file === undefined ? undefined : this.entryOf(file)
  }

  resolveInclude(from: ViewEntry, { literal }: Include): ViewEntry | undefined {
    return literal && this.#resolve(from, literal.name)
  }

  /** What to say of an included name that means no file. */
  explainMissing(from: ViewEntry, name: string, isConditional = false): Problem {
    const { viewsDir } = this.#context.options
    const files = this.#candidateFiles(from, name)
    if (files.length === 0) return problems.includeOutsideProject(name)
    const folder = posix.dirname(from.path)
    const spell = (path: string): string =>
      name.startsWith('/') ? `/${path}` : posix.relative(`/${folder}`, `/${path}`)
    const typed = name.replace(/^\.\/|\.ejs$/g, '')
    const others = this.#context.host.listFiles(viewsDir).filter((path) => !path.endsWith('.ejs'))
    const names = [...this.entries.map((entry) => entry.name), ...others]
    const elsewhere = names.find((each) => posix.basename(each) === posix.basename(typed))
    const nearest = nearestName(typed, [...names.map(spell), ...names]) ?? (elsewhere && `/${elsewhere}`)
    const tried = files.map((file) => posix.relative(viewsDir, file))
    // Unless it looks like a slip, the app's own build may be what makes the file.
    return isConditional && !nearest
      ? problems.includeNotYetMade(name, tried)
      : problems.missingInclude(name, tried, nearest)
  }

  /** The templates that a view includes by a call with a literal name. */
  targetsOf(entry: ViewEntry): Map<Include, ViewEntry> {
    let targets = this.#targets.get(entry)
    if (!targets) {
      targets = new Map()
      for (const include of this.templateOf(entry)?.includes ?? []) {
        const target = this.resolveInclude(entry, include)
        if (target) targets.set(include, target)
      }
      this.#targets.set(entry, targets)
    }
    return targets
  }

  /** Whether a new file could change what one of the view's includes means. */
  hasLooseInclude(entry: ViewEntry): boolean {
    const targets = this.targetsOf(entry)
    const isLoose = (include: Include): boolean =>
      include.literal !== undefined && targets.get(include)?.path !== this.#candidates(entry, include.literal.name)[0]
    const { template, pieces } = this.read(entry.file)
    return pieces !== undefined || (template?.includes.some(isLoose) ?? false)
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
