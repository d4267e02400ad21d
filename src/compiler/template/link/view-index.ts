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
import { isViewPath, type ViewEntry, viewExtensionOf } from './view-paths.js'

export type { ViewEntry }

/** The views of a project, and which includes which. It lasts as long as its context. */
export class ViewIndex {
  readonly entries: ViewEntry[] = []
  /** By each name that a view answers to. */
  readonly byName = new Map<string, ViewEntry>()
  /** Those that have views in them, as paths from the views folder. */
  readonly folders: string[]
  readonly #context: TemplateContext
  readonly #files: ViewFiles
  readonly #byFile = new Map<string, ViewEntry>()
  readonly #spliced = new Map<string, ViewFile>()
  readonly #asyncViews = new Map<ViewEntry, boolean>()
  readonly #targets = new Map<ViewEntry, Map<Include, ViewEntry>>()
  #templates: Set<ViewEntry> | undefined
  #splicedFiles: Set<string> | undefined

  constructor(context: TemplateContext, files: ViewFiles) {
    const { host, options } = context
    this.#context = context
    this.#files = files
    const paths = host.listFiles(options.viewsDir).filter((relative) => isViewPath(relative, options))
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
      if (!this.#byFile.has(entry.file) || entry.file === place) this.#byFile.set(entry.file, entry)
    }
    for (const [entry, name] of shortNames) {
      if (!this.byName.has(name)) this.byName.set(name, Object.assign(entry, { name }))
    }
    this.folders = [...new Set(this.entries.map(({ path }) => posix.dirname(path)))].filter((folder) => folder !== '.')
  }

  entryOf(file: string): ViewEntry {
    let entry = this.#byFile.get(file)
    if (!entry) {
      const path = plainViewName(posix.relative(this.#context.options.viewsDir, file))
      entry = { name: path, path, file, isView: false }
      this.#byFile.set(file, entry)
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

  /** The views, and the other files that they include by a call. Each becomes a module. */
  templates(): Set<ViewEntry> {
    if (!this.#templates) {
      this.#templates = new Set(this.entries.map(({ file }) => this.entryOf(file)))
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
