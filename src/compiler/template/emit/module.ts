import { Imports } from '../../emit/imports.js'
import { INTERNAL_MODULE, viewModuleId } from '../../host.js'
import type { BoundView } from '../bind/binder.js'
import type { TemplateContext } from '../context.js'
import { placedFile } from '../html/module-ids.js'
import type { ModuleEscaping } from '../html/pages.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { OptimisedView } from '../optimise/optimiser.js'
import type { Gap } from '../parse/scan.js'
import type { Template } from '../template.js'
import { Edits } from './edits.js'
import { Linker } from './linker.js'

/** The name of a view's function, as stack traces show it. */
export function functionHint({ name }: ViewEntry): string {
  return `view_${name}`
}

/** The parts of a view's module, as the emitters fill them in. */
export class ViewModule {
  readonly entry: ViewEntry
  readonly template: Template
  readonly bound: BoundView<Template>
  readonly optimised: OptimisedView
  /** Absent where every tag is escaped as text. */
  readonly escaping: ModuleEscaping | undefined
  readonly context: TemplateContext
  readonly index: ViewIndex
  readonly imports: Imports
  readonly edits = new Edits()
  /** Statements at the start of the template's function. */
  readonly prologue: string[] = []
  /** Declarations after it. */
  readonly functions: string[] = []
  /** The starts of the printed calls that give text which is already escaped. */
  readonly escapingCalls = new Set<number>()
  /** Those of them that stand in an attribute, where what a replaced helper gives needs `escapeAttribute`. */
  readonly attributeCalls = new Set<number>()
  /** The text that a specialised call prints along with its own. */
  readonly takenGaps = new Set<Gap>()
  readonly linker: Linker
  /** `self` is the view's function. `scope` is `locals`, or the template's own copy. `view` is code that makes the view. */
  readonly names: Record<'self' | 'render' | 'view' | 'locals' | 'scope' | 'out', string>
  readonly #namesByKey = new Map<string, string>()

  constructor(
    optimised: OptimisedView,
    escaping: ModuleEscaping | undefined,
    index: ViewIndex,
    context: TemplateContext,
  ) {
    const { entry, template } = optimised.bound
    this.bound = optimised.bound
    this.optimised = optimised
    this.escaping = escaping
    this.index = index
    this.context = context
    this.entry = entry
    this.template = template
    // A template that is no `.ejs` view becomes a module with no file, and so with no folder to be relative to.
    const importer =
      viewModuleId(placedFile(entry.file, escaping?.place), entry.isView) === entry.file ? entry.file : undefined
    this.imports = new Imports(importer, (name) => template.identifiers.has(name))
    const name = (hint: string): string => this.imports.freeName(hint)
    const [render, locals] = [name('render'), name('locals')]
    this.names = {
      self: name(functionHint(entry)),
      render,
      view: `${render}.view`,
      locals,
      scope: template.copiesLocals ? name('scope') : locals,
      out: name('out'),
    }
    this.linker = new Linker(this.imports)
  }

  /** The local name of a function of the runtime. */
  runtime(exportName: string): string {
    return this.imports.add({ source: INTERNAL_MODULE, exportName })
  }

  /** The name that `make` gave the first time that this key was asked for. */
  once(key: string, make: () => string): string {
    const name = this.#namesByKey.get(key) ?? make()
    this.#namesByKey.set(key, name)
    return name
  }

  /** A constant of the template's function, declared once for each key. */
  constant(key: string, hint: string, value: () => string): string {
    return this.once(key, () => {
      const name = this.imports.freeName(hint)
      const statement = `const ${name} = ${value()};`
      this.prologue.push(statement)
      return name
    })
  }
}
