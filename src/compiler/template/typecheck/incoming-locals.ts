// Which locals reach each view: from the actions that render it, and from the views that include it.
//
//   show() { return this.render('show', { event }) }    →    _.Rendered<Pick<EventsController, "show">, "show", …>
//
// The syntax tells which calls there are, and the methods' return types what they pass. A call whose types can't be
// read makes its locals `any`, so that the others don't give the view too narrow a type.
import { LAYOUTS_FOLDER } from '../../../view-lookup.js'
import { quote } from '../../emit/imports.js'
import { type DtsBuilder, record, union } from '../../types/dts-builder.js'
import { assignedNames } from '../analyse/uses.js'
import type { ViewEntry } from '../link/view-index.js'
import type { LintedProject } from '../lint/linted-view.js'
import type { Render } from '../locals/render-graph.js'
import type { LocalsDeclaration } from '../parse/declared-locals.js'
import { GENERATED } from './generated-names.js'

/** A view with more sources than this is left untyped, which keeps the check linear in the number of views. */
const MAX_TYPED_SOURCES = 16

interface TypedSource {
  /** Equal for sources of the same type. */
  id: string
  typeIn(out: DtsBuilder): string
  keys: string[] | undefined
  /** The locals that it writes as a string or a boolean, which their types don't tell. */
  literals?: Map<string, string | boolean>
  /** The names that an include on the way passes itself. */
  hidden: string[]
}

export class Incoming {
  readonly #typed = new Map<string, TypedSource>()
  readonly #untyped = new Set<string>()
  #hasSource = false
  /** Locals of any name may arrive. */
  isOpen = false

  get isEmpty(): boolean {
    return !this.isOpen && !this.#hasSource
  }

  get isTyped(): boolean {
    return this.#typed.size > 0
  }

  addUntyped(keys: Iterable<string> | undefined): void {
    this.#hasSource = true
    if (!keys) this.isOpen = true
    for (const key of keys ?? []) this.#untyped.add(key)
  }

  addTyped(source: TypedSource): void {
    this.#hasSource = true
    if (this.#typed.size === MAX_TYPED_SOURCES) this.addUntyped(source.keys)
    else this.#typed.set(`${source.id} ${source.hidden}`, source)
  }

  /** Adds another view's locals, but for the `hidden` names. */
  inherit(other: Incoming, hidden: string[]): void {
    this.isOpen ||= other.isOpen
    this.addUntyped([...other.#untyped].filter((name) => !hidden.includes(name)))
    for (const source of other.#typed.values()) this.addTyped({ ...source, hidden: [...source.hidden, ...hidden] })
  }

  /** Whether a call that can be seen passes the name. */
  passes(name: string): boolean {
    return this.#untyped.has(name) || this.#sourcesOf(name).some(({ keys }) => keys?.includes(name))
  }

  /** `passes`, or a call has locals whose names only their type tells. */
  mayPass(name: string): boolean {
    return this.passes(name) || this.#sourcesOf(name).some(({ keys }) => !keys)
  }

  /** The names that the calls which can be seen pass. */
  names(): string[] {
    return [...this.#untyped, ...[...this.#typed.values()].flatMap(({ keys }) => keys ?? [])]
  }

  #sourcesOf(name: string): TypedSource[] {
    return [...this.#typed.values()].filter(({ hidden }) => !hidden.includes(name))
  }

  /** Whether the locals may come in several shapes, which a test of one of them can tell apart. */
  get hasAlternatives(): boolean {
    return !this.isOpen && (this.#typed.size > 1 || [...this.#typed.values()].some(({ keys }) => !keys))
  }

  /** Whether each source writes the local as a literal, not all the same, and the view asks for no other. */
  isDiscriminant(name: string, comparedWith: string[] = []): boolean {
    const values = new Set([...this.#typed.values()].map(({ literals }) => literals?.get(name)))
    const isExact = !values.has(undefined) && !this.#untyped.has(name) && !this.isOpen
    return isExact && values.size > 1 && comparedWith.every((value) => values.has(value))
  }

  /** A union of the typed sources, in which the `discriminants` have their literal types. */
  alternativesIn(out: DtsBuilder, discriminants: string[]): string {
    const types = [...this.#typed.values()].map(({ typeIn, keys = [], literals }) => {
      const pinned = JSON.stringify(Object.fromEntries(discriminants.map((name) => [name, literals?.get(name)])))
      return discriminants.length > 0 ? `_.Pinned<${typeIn(out)}, ${union(keys) || 'never'}, ${pinned}>` : typeIn(out)
    })
    return types.join(' | ')
  }

  /** A union with a member for each source. Of the untyped locals it has only those that are `wanted`. */
  typeIn(out: DtsBuilder, wanted: Set<string>): string {
    const typed = [...this.#typed.values()].map(({ typeIn, hidden }) =>
      hidden.length > 0 ? `_.Without<${typeIn(out)}, ${union(hidden)}>` : typeIn(out),
    )
    const untyped = untypedLocals([...wanted].filter((name) => this.#untyped.has(name)))
    return [...typed, untyped, ...(this.isOpen ? ['_.UnknownLocals'] : [])].join(' | ')
  }
}

function untypedLocals(keys: string[] | undefined): string {
  return keys ? (record(keys, 'any')[0] ?? '{}') : '_.UnknownLocals'
}

/** The type of the locals that a view declares, as another view's virtual module names it. */
export function declaredLocalsOf({ file }: ViewEntry, out: DtsBuilder): string {
  return `import(${quote(out.pathTo(file))}).${GENERATED.declared}`
}

function typedSourceOf({ reference, name, call }: NonNullable<Render['typed']>): TypedSource {
  const { keys, literals, returnedBy, node } = call
  const typeIn = (out: DtsBuilder): string =>
    `_.Rendered<Pick<${out.instanceOf(reference)}, ${union(returnedBy)}>, ${quote(name)}, ${untypedLocals(keys)}>`
  return { id: `${reference.file} ${reference.exportName} ${node.start} ${name}`, typeIn, keys, literals, hidden: [] }
}

export class IncomingLocals {
  readonly #project: LintedProject
  readonly #inScope = new Map<string, Incoming>()

  constructor(project: LintedProject) {
    this.#project = project
  }

  /** The locals that a view has. `declaration` may be newer than the file. */
  of(entry: ViewEntry, declaration: LocalsDeclaration | undefined): Incoming {
    const { index, passed } = this.#project
    const arriving = new Incoming()
    for (const { kind, keys, includer, typed } of passed.graph.rendersOf(entry)) {
      if (kind === 'action' || kind === 'layout' || (kind === 'guess' && keys?.length === 0)) continue
      if (typed) arriving.addTyped(typedSourceOf(typed))
      else arriving.addUntyped(keys)
      if (includer) this.#inherit(arriving, includer, keys ?? [])
    }
    const isUnknown =
      entry.name.startsWith(LAYOUTS_FOLDER) || index.isSpliced(entry) || (arriving.isEmpty && !declaration)
    if (isUnknown) arriving.addUntyped(undefined)
    if (!declaration) return arriving

    const keys = [...declaration.locals.keys()]
    const locals = new Incoming()
    locals.addTyped({ id: entry.file, typeIn: (out) => declaredLocalsOf(entry, out), keys, hidden: [] })
    locals.inherit(arriving, keys)
    return locals
  }

  #inherit(arriving: Incoming, { entry, tested }: NonNullable<Render['includer']>, keys: string[]): void {
    const template = this.#project.index.templateOf(entry)
    if (!this.#inScope.has(entry.file)) {
      // A view that includes itself, at any depth, meets this stand-in.
      const unknown = new Incoming()
      unknown.addUntyped(undefined)
      this.#inScope.set(entry.file, unknown)
      this.#inScope.set(entry.file, this.of(entry, template?.declaration))
    }
    const inherited = this.#inScope.get(entry.file) as Incoming
    // What a test has ruled out can't be handed on as a type, so these are `any`.
    const narrowed = tested.filter((name) => inherited.mayPass(name))
    arriving.inherit(inherited, [...keys, ...narrowed])
    arriving.addUntyped([...narrowed, ...(template ? assignedNames(template) : [])])
  }
}
