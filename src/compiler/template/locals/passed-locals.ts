// Whether the renders of a view pass a name: all of them, some, or none.
import { isApplicationScript } from '../../../names.js'
import { LAYOUTS_FOLDER } from '../../../view-lookup.js'
import type { Location } from '../../diagnostics.js'
import { propertyWritesOf } from '../../read/property-writes.js'
import { assignedNames } from '../analyse/uses.js'
import type { TemplateContext } from '../context.js'
import type { ViewEntry } from '../link/view-index.js'
import { RENDER_TEXT } from './render-calls.js'
import { type LinkedProject, type Render, RenderGraph } from './render-graph.js'

/** Folders whose scripts are built, are tests, or run in a browser. */
const NOT_SERVER_SOURCE = /(?:^|\/)(?:dist|build|out|public|coverage|tests?)\//
const SETS_GLOBAL = /\bglobal(?:This)?(?: as \w+\))?\.[\w$]+\s*(?:\?\?|\|\|)?=(?!=)/

/** What is known of one name in a view whose renders are all known. */
export interface Shortfall {
  /** Some render passes it. */
  isPassed: boolean
  /** A render that surely reaches the view without it. */
  lackingAt: Location | undefined
  /** The other names that the renders pass. */
  others: string[]
}

/** By file, the text of each of the project's own scripts. */
function readServerScripts({ host, options }: TemplateContext): Map<string, string> {
  const paths = host
    .listFiles(options.root)
    .filter((path) => isApplicationScript(path) && !NOT_SERVER_SOURCE.test(path))
  const files = paths.map((path) => host.realPath(`${options.root}/${path}`))
  return new Map(files.map((file) => [file, new TextDecoder().decode(host.readFile(file))]))
}

export class PassedLocals {
  readonly #project: LinkedProject
  readonly #shortfalls = new Map<string, Shortfall | undefined>()
  readonly #matches = new Map<string, string[]>()
  #texts: Map<string, string> | undefined
  #graph: RenderGraph | undefined
  #wholeGraph: RenderGraph | undefined

  constructor(project: LinkedProject) {
    this.#project = project
  }

  get graph(): RenderGraph {
    this.#graph ??= new RenderGraph(this.#project)
    return this.#graph
  }

  /** What is wrong with a name. Absent where every render passes it, or one of them is unknown. */
  shortfallOf(entry: ViewEntry, name: string): Shortfall | undefined {
    const key = `${name} ${entry.file}`
    if (!this.#shortfalls.has(key)) this.#shortfalls.set(key, this.#findShortfall(entry, name))
    return this.#shortfalls.get(key)
  }

  #findShortfall(entry: ViewEntry, name: string): Shortfall | undefined {
    const { context, index } = this.#project
    if (!index.isWhole || context.project.sharedLocals?.isComplete === false) return undefined
    if (!this.#shortfallIn(this.graph, entry, name) || this.#isAssignedElsewhere(name)) return undefined
    if (context.hasOtherControllers()) return undefined
    // Any other script may have a `res.render`. They are searched only now, since most names are in order.
    this.#wholeGraph ??= new RenderGraph(
      this.#project,
      this.#scriptsWith(RENDER_TEXT).flatMap((file) => context.readScript(file) ?? []),
    )
    return this.#shortfallIn(this.#wholeGraph, entry, name)
  }

  /** Whether a script of the project seems to give views a local of this name, as through `app.locals`, or has the `word`. */
  mayBeSupplied(name: string, word = ''): boolean {
    const supplies = `[.{,]\\s*${name}\\s*[=:,}]|[{,]\\s*${name}\\s*\\(|['"]${name}['"]\\s*[\\]:]`
    return this.#scriptsWith(new RegExp(word ? `\\b${word}\\b|${supplies}` : supplies)).length > 0
  }

  #scriptsWith(pattern: RegExp): string[] {
    this.#texts ??= readServerScripts(this.#project.context)
    const files =
      this.#matches.get(pattern.source) ?? [...this.#texts].flatMap(([file, text]) => (pattern.test(text) ? file : []))
    this.#matches.set(pattern.source, files)
    return files
  }

  /** What a helper assigns to `this`, or a script to the global object, is a name in every view. */
  #isAssignedElsewhere(name: string): boolean {
    const { project, readScript } = this.#project.context
    const helperFiles = [...project.helperFiles.values()].map(({ location }) => location.file)
    return [...helperFiles, ...this.#scriptsWith(SETS_GLOBAL)].some((file) => {
      const script = readScript(file)
      return script && propertyWritesOf(script).names.has(name)
    })
  }

  /** Follows the name from the view up through its includers, as far as something that passes it. */
  #shortfallIn(graph: RenderGraph, start: ViewEntry, name: string): Shortfall | undefined {
    const { index } = this.#project
    const others: string[] = []
    let isPassed = false
    let lacking: Render | undefined
    /** For each view on the way, whether it surely leads to the first. */
    const reached = new Map([[start, true]])
    for (const [entry, isCertain] of reached) {
      const template = index.templateOf(entry)
      const renders = graph.rendersOf(entry)
      if (!template || template.usesLocalsObject || index.isSpliced(entry) || renders.length === 0) return undefined
      if (renders.some(({ kind }) => kind === 'guess')) return undefined
      if (entry !== start && (template.declaration?.locals.has(name) || assignedNames(template).has(name))) {
        isPassed = true
        continue
      }
      const isLayout = entry.name.startsWith(LAYOUTS_FOLDER) || renders.some(({ kind }) => kind === 'layout')
      for (const render of [...renders, ...graph.ofAnyView, ...(isLayout ? graph.ofPages : [])]) {
        const { keys, includer, locate } = render
        if (!keys) return undefined
        others.push(...keys)
        if (keys.includes(name) || includer?.tested.includes(name)) isPassed = true
        else if (!includer) lacking ??= isCertain && locate ? render : undefined
        else if (!reached.get(includer.entry)) {
          reached.set(includer.entry, isCertain && locate !== undefined && includer.tested.length === 0)
        }
      }
    }
    return isPassed && !lacking ? undefined : { isPassed, lackingAt: lacking?.locate?.(), others }
  }
}
