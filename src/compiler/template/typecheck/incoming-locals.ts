// Which locals reach each view: from the actions that render it, and from the views that include it.
//
//   show() { return this.render('show', { event }) }    →    _.Rendered<Pick<EventsController, "show">, "show", …>
//
// The syntax tells which calls there are, and the methods' return types what they pass. A call whose types can't be
// read makes its locals `any`, so that the others don't give the view too narrow a type.
import { posix } from 'node:path'
import { quote } from '../../emit/imports.js'
import type { LinkedController } from '../../link/linker.js'
import { lineageOf } from '../../link/lookup.js'
import type { ControllerModel } from '../../model.js'
import { oncePer } from '../../once-per.js'
import type { Script } from '../../read/script.js'
import { type DtsBuilder, record, union } from '../../types/dts-builder.js'
import { append } from '../../types/parts.js'
import { assignedNames } from '../analyse/uses.js'
import type { ViewEntry } from '../link/view-index.js'
import type { LocalsDeclaration } from '../parse/declared-locals.js'
import type { Template } from '../template.js'
import { GENERATED } from './generated-names.js'
import { type RenderCall, scriptRenderCalls } from './passed-locals.js'
import { type CheckedProject, findRendered, foldersOf, isLayout } from './project.js'

/** A view with more sources than this is left untyped, which keeps the check linear in the number of views. */
const MAX_TYPED_SOURCES = 16

interface TypedSource {
  /** Equal for sources of the same type. */
  id: string
  typeIn(out: DtsBuilder): string
  keys: string[] | undefined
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

const callsIn = oncePer((script: Script) => scriptRenderCalls(script.ast.program))

interface Includer {
  entry: ViewEntry
  template: Template
  /** The names that it passes. Absent where they are not all written in the call. */
  keys: string[] | undefined
  /** The names that it tests first. What a test has ruled out can't be handed on as a type, so these are `any`. */
  tested: string[]
}

export class IncomingLocals {
  readonly #project: CheckedProject
  readonly #rendered = new Map<string, Incoming>()
  readonly #includers = new Map<string, Includer[]>()
  readonly #inScope = new Map<string, Incoming>()
  readonly #byBasename = new Map<string, ViewEntry[]>()

  constructor(project: CheckedProject) {
    this.#project = project
    const { index, model } = project
    for (const [name, entry] of index.byName) append(this.#byBasename, posix.basename(name), entry)
    for (const controller of model.controllers) this.#readActions(controller)
    const files = [...model.controllers, ...model.helperFiles.values()].map(({ location }) => location.file)
    for (const file of new Set(files)) this.#readOtherCalls(file)
    for (const entry of index.templates()) this.#readView(entry)
  }

  /** The locals that a view has. `declaration` may be newer than the file. */
  of(entry: ViewEntry, declaration: LocalsDeclaration | undefined): Incoming {
    const arriving = new Incoming()
    const rendered = this.#rendered.get(entry.file)
    if (rendered) arriving.inherit(rendered, [])
    for (const includer of this.#includers.get(entry.file) ?? []) {
      const inherited = this.#ofIncluder(includer.entry, includer.template)
      const tested = includer.tested.filter((name) => inherited.mayPass(name))
      arriving.inherit(inherited, [...(includer.keys ?? []), ...tested])
      arriving.addUntyped(tested)
      arriving.addUntyped(assignedNames(includer.template))
      arriving.addUntyped(includer.keys)
    }
    const isUnknown = isLayout(entry) || this.#project.index.isSpliced(entry) || (arriving.isEmpty && !declaration)
    if (isUnknown) arriving.addUntyped(undefined)
    if (!declaration) return arriving

    const keys = [...declaration.locals.keys()]
    const locals = new Incoming()
    locals.addTyped({ id: entry.file, typeIn: (out) => declaredLocalsOf(entry, out), keys, hidden: [] })
    locals.inherit(arriving, keys)
    return locals
  }

  #ofIncluder(entry: ViewEntry, template: Template): Incoming {
    if (!this.#inScope.has(entry.file)) {
      // A view that includes itself, at any depth, meets this stand-in.
      const unknown = new Incoming()
      unknown.addUntyped(undefined)
      this.#inScope.set(entry.file, unknown)
      this.#inScope.set(entry.file, this.of(entry, template.declaration))
    }
    return this.#inScope.get(entry.file) as Incoming
  }

  #into({ file }: ViewEntry): Incoming {
    const incoming = this.#rendered.get(file) ?? new Incoming()
    this.#rendered.set(file, incoming)
    return incoming
  }

  /** An inherited action looks for its view in the folder of the class that runs it, so each class is read apart. */
  #readActions(controller: ControllerModel): void {
    const { reference } = controller
    for (const ancestor of lineageOf(controller)) {
      const { path, context } = (ancestor as LinkedController).value
      for (const call of callsIn(context.script).filter(({ owner }) => owner === path.node)) {
        const { names, keys, returnedBy } = call
        if (!names) this.#addComputed(call, foldersOf(controller))
        for (const name of names ?? []) {
          const view = findRendered(this.#project.index, name, controller)
          // Every descendant would repeat an inherited call whose view is the same for all.
          const isRepeat =
            ancestor !== controller && view === findRendered(this.#project.index, name, controller.parent)
          if (!view || (isRepeat && controller.parent?.reference) || controller.isMixin) continue
          if (!reference || returnedBy.length === 0) {
            this.#into(view).addUntyped(keys)
            continue
          }
          const typeIn = (out: DtsBuilder): string =>
            `_.Rendered<Pick<${out.instanceOf(reference)}, ${union(returnedBy)}>, ${quote(name)}, ${untypedLocals(keys)}>`
          const id = `${reference.file} ${reference.exportName} ${call.offset} ${name}`
          this.#into(view).addTyped({ id, typeIn, keys, hidden: [] })
        }
      }
    }
  }

  /** A helper's `this.render`, a controller's `this.helpers.render`, and the like. */
  #readOtherCalls(file: string): void {
    const script = this.#project.readScript(file)
    for (const call of script ? callsIn(script) : []) if (!call.owner) this.#addUntypedCall(call)
  }

  #readView(entry: ViewEntry): void {
    const view = this.#project.readView(entry)
    if (!view.template) return
    const { template } = view
    const folder = entry.path.slice(0, entry.path.lastIndexOf('/') + 1)
    for (const call of view.renders.values()) this.#addUntypedCall(call, [folder])
    for (const include of template.includes) {
      const call = view.includes.get(include.start)
      const target = include.literal && this.#project.index.resolveInclude(entry, include)
      const tested = view.testedAround.get(include.start) ?? []
      if (target) append(this.#includers, target.file, { entry, template, keys: call?.keys, tested })
      else if (!include.literal) this.#addComputed({ prefix: call?.prefix ?? '', keys: undefined }, [folder])
    }
  }

  /** Any controller may make the call, so a name with no slash reaches every view of that name. */
  #addUntypedCall(call: RenderCall, folders: string[] = []): void {
    if (!call.names) this.#addComputed(call, folders)
    for (const name of call.names ?? []) {
      const found = findRendered(this.#project.index, name)
      const views = found ? [found] : (this.#byBasename.get(name.replace(/\.ejs$/, '')) ?? [])
      for (const view of views) this.#into(view).addUntyped(call.keys)
    }
  }

  /** A computed name is taken to reach the views that its start allows, or with no start those in these folders. */
  #addComputed({ prefix, keys }: Pick<RenderCall, 'prefix' | 'keys'>, folders: string[]): void {
    if (keys?.length === 0) return
    const starts = [...folders, ...(prefix ? [''] : [])].map((folder) => posix.join('/', folder, prefix).slice(1))
    for (const entry of this.#project.index.entries) {
      const isReached = (start: string): boolean =>
        entry.path.startsWith(start) && (prefix !== '' || !entry.path.includes('/', start.length))
      if (starts.some(isReached)) this.#into(entry).addUntyped(keys)
    }
  }
}
