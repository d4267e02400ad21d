import { Imports } from '../../emit/imports.js'
import { INTERNAL_MODULE } from '../../host.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Template } from '../template.js'
import { Edits } from './edits.js'

/** The parts of a view's module, as the passes fill them in. */
export class ViewModule {
  readonly entry: ViewEntry
  readonly template: Template
  readonly imports: Imports
  readonly edits = new Edits()
  /** Statements at the start of the template's function. */
  readonly prologue: string[] = []
  /** Functions after it. */
  readonly functions: string[] = []
  /** Expressions on the view that are worked out once per render. */
  readonly links: string[] = []
  /** The names of the generated variables. `scope` is `locals`, or the template's own copy of them. */
  readonly names: Record<'render' | 'view' | 'controller' | 'locals' | 'scope' | 'linked' | 'out', string>
  readonly #constants = new Map<string, string>()

  constructor(entry: ViewEntry, template: Template) {
    this.entry = entry
    this.template = template
    this.imports = new Imports(entry.file, (name) => template.identifiers.has(name))
    const name = (hint: string): string => this.imports.freeName(hint)
    const locals = name('locals')
    this.names = {
      render: name('render'),
      view: name('view'),
      controller: name('controller'),
      locals,
      scope: template.copiesLocals ? name('scope') : locals,
      linked: name('linked'),
      out: name('out'),
    }
  }

  /** The local name of a function of the runtime. */
  runtime(exportName: string): string {
    return this.imports.add({ source: INTERNAL_MODULE, exportName })
  }

  /** The name that `make` gave the first time that this key was asked for. */
  once(key: string, make: () => string): string {
    const name = this.#constants.get(key) ?? make()
    this.#constants.set(key, name)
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

  /** What an expression on the view gave at the start of this render: `true`, `false`, or a function to call. */
  link(expression: string): string {
    return this.once(`link ${expression}`, () => `${this.names.linked}[${this.links.push(expression) - 1}]`)
  }
}
