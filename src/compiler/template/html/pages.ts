// The HTML of a project's views: where each view starts, and so how each of its modules escapes.

import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { oncePer } from '../../once-per.js'
import { lastAtOrBelow } from '../../read/binary-search.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { LinkedProject } from '../locals/render-graph.js'
import type { Template } from '../template.js'
import type { Piece } from '../view-file.js'
import { type Escaping, escapingOf, isSameEscaping } from './escaping.js'
import { namesIn } from './lexers/elements.js'
import { PLAIN, TEXT, unknown } from './lexers/place.js'
import { merged } from './lists.js'
import { Callees } from './outputs.js'
import { keyOf, Reading, type State } from './reading.js'

/** How one module of a view escapes. */
export interface ModuleEscaping extends Pick<Escaping, 'printers' | 'texts'> {
  /** What the module is compiled for. Absent in the view's own. */
  place: string | undefined
  /** By an include's offset, the place that its view must be compiled for. */
  includePlaces: Map<number, string>
  /** No page uses the view in this place, and its tags can't be escaped for it. */
  isOutOfPlace: boolean
}

/** For each view, the readings that one module serves, by its place. That of the view's own module is empty. */
type Modules = Map<ViewEntry, Map<string, Reading[]>>

const OTHER_FORMATS =
  namesIn(`atom cjs conf css csv ics ini js json jsonld jsx markdown md mjs py rss sh sql svg text toml
  ts tsv tsx txt vcf webmanifest xml yaml yml`)
/** Of includes in includes, which are followed by recursion. */
const MAX_INCLUDE_DEPTH = 200
/** For one view. Only a recursion that opens a bracket each time comes near it. */
const MAX_STARTS = 256

function ownStartOf({ path }: ViewEntry): State {
  return { place: OTHER_FORMATS.has(posix.extname(path).slice(1).toLowerCase()) ? PLAIN : TEXT }
}

export class Pages {
  readonly #project: LinkedProject
  readonly #edited: { entry: ViewEntry; template: Template } | undefined
  readonly #readings = new Map<ViewEntry, Map<string, Reading>>()
  readonly #escapingOf = oncePer((reading: Reading) => escapingOf([reading]))
  #inUse: { roots: Set<Reading>; modules: Modules } | undefined
  #allModules: Modules | undefined
  #depth = 0

  /** `edited` is an editor's newer text of one view. */
  constructor(project: LinkedProject, edited?: { entry: ViewEntry; template: Template }) {
    this.#project = project
    this.#edited = edited
  }

  get isWhole(): boolean {
    return this.#project.index.isWhole
  }

  /** A view as it is read when it is rendered by name. There is none for a view that does not parse. */
  ownReadingOf(entry: ViewEntry): Reading | undefined {
    return this.#read(entry, ownStartOf(entry))
  }

  #read(entry: ViewEntry, from: State): Reading | undefined {
    const { index, binder, context } = this.#project
    const template = this.#edited?.entry === entry ? this.#edited.template : index.templateOf(entry)
    if (!template) return undefined
    const readings = this.#readings.get(entry) ?? new Map<string, Reading>()
    this.#readings.set(entry, readings)
    const start = readings.has(keyOf(from)) || readings.size < MAX_STARTS ? from : { place: unknown('too-many-places') }
    const known = readings.get(keyOf(start))
    if (known) return known
    const reading: Reading = new Reading(new Callees(binder.bind(entry, template), context), start, (target, state) => {
      if (this.#depth < MAX_INCLUDE_DEPTH) return this.#read(target, state)
      reading.faults.push({ offset: 0, cause: 'too-deep' })
      return undefined
    })
    readings.set(keyOf(start), reading)
    this.#depth++
    reading.run()
    this.#depth--
    return reading
  }

  /** Whether a view's own module, and those that it calls, escape as these readings need. */
  #fitsOwnModule(readings: Reading[]): boolean {
    if (readings.every((reading) => reading === this.ownReadingOf(reading.entry))) return true
    const reached = new Set(readings)
    for (const reading of reached) {
      const own = this.ownReadingOf(reading.entry) as Reading
      if (reading !== own && !isSameEscaping(this.#escapingOf(reading), this.#escapingOf(own))) return false
      for (const each of [reading, own])
        for (const included of [...each.includes.values()].flat()) reached.add(included)
    }
    return true
  }

  #placeOf(readings: Reading[]): string {
    if (this.#fitsOwnModule(readings)) return ''
    const starts = [...new Set(readings.map(({ start }) => keyOf(start)))].sort()
    return createHash('sha256').update(starts.join()).digest('hex').slice(0, 12)
  }

  /** Adds a view's own module, and all that it includes. */
  #addModules(own: Reading, modules: Modules): void {
    const pending = [[own]]
    for (let readings = pending.pop(); readings; readings = pending.pop()) {
      const { entry } = readings[0] as Reading
      const place = this.#placeOf(readings)
      const places = modules.get(entry) ?? new Map<string, Reading[]>()
      if (places.has(place)) continue
      modules.set(entry, places.set(place, readings))
      for (const each of merged(readings.map(({ includes }) => includes)).values()) pending.push([...new Set(each)])
    }
  }

  #ownReadings(): Reading[] {
    return [...this.#project.index.templates()].flatMap((entry) => this.ownReadingOf(entry) ?? [])
  }

  #findInUse(): { roots: Set<Reading>; modules: Modules } {
    const inUse = { roots: new Set<Reading>(), modules: new Map() }
    const all = this.#ownReadings().filter(({ entry }) => !this.#project.index.isSpliced(entry))
    const included = new Set(all.flatMap(({ includes }) => [...includes.values()].flat().map(({ entry }) => entry)))
    // The second round finds the views that only each other include.
    for (const own of [...all.filter(({ entry }) => !included.has(entry)), ...all]) {
      if (inUse.modules.has(own.entry)) continue
      inUse.roots.add(own)
      this.#addModules(own, inUse.modules)
    }
    return inUse
  }

  /** Whether the text after an offset of a view was copied in from another file, by EJS 2's `<% include name %>`. */
  isCopied({ file }: ViewEntry, offset: number): boolean {
    const { pieces } = this.#project.index.read(file)
    const index = pieces && lastAtOrBelow(pieces.length, (each) => (pieces[each] as Piece).start, offset + '%>'.length)
    return pieces !== undefined && pieces[index as number]?.file !== file
  }

  /** The readings of the views that no other includes. */
  get roots(): Set<Reading> {
    this.#inUse ??= this.#findInUse()
    return this.#inUse.roots
  }

  /** The modules of a view that the roots use. */
  modulesOf(entry: ViewEntry): (Escaping & { readings: Reading[] })[] {
    this.#inUse ??= this.#findInUse()
    const places = this.#inUse.modules.get(entry)?.values() ?? []
    return [...places].map((readings) => ({ ...this.#escapingFor(readings), readings }))
  }

  #escapingFor(readings: Reading[]): Escaping {
    return readings.length === 1 ? this.#escapingOf(readings[0] as Reading) : escapingOf(readings)
  }

  #readingsAt(entry: ViewEntry, place: string): Reading[] | undefined {
    if (!this.#allModules) {
      this.#allModules = new Map()
      for (const own of this.#ownReadings()) this.#addModules(own, this.#allModules)
    }
    return this.#allModules.get(entry)?.get(place)
  }

  /** For the own module of a view that parses, or for its module for a `place`. */
  escapingOf(entry: ViewEntry, place?: string): ModuleEscaping {
    const readings = place ? this.#readingsAt(entry, place) : [this.ownReadingOf(entry) as Reading]
    const escaping = readings && this.#escapingFor(readings)
    const includePlaces = new Map<number, string>()
    if (!readings || !escaping || escaping.problems.length > 0) {
      return { printers: new Map(), texts: new Map(), place, includePlaces, isOutOfPlace: true }
    }
    for (const [offset, each] of merged(readings.map(({ includes }) => includes))) {
      const included = this.#placeOf(each)
      if (included) includePlaces.set(offset, included)
    }
    return { ...escaping, place, includePlaces, isOutOfPlace: false }
  }
}

const pagesByIndex = new WeakMap<ViewIndex, Pages>()

/** There are none under the defaults that escape every tag as text, unless they are `alwaysRead`. */
export function pagesOf(project: LinkedProject, alwaysRead = false): Pages | undefined {
  if (!alwaysRead && project.context.options.defaults !== '0.3') return undefined
  if (!pagesByIndex.has(project.index)) pagesByIndex.set(project.index, new Pages(project))
  return pagesByIndex.get(project.index)
}
