// Emits what a view finds out about its helpers once per render, so that a partial pays nothing for it per row.
//
//   const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
//   …
//   function _refreshHelperCache(_render) {
//     const _view = _render.view;
//     return _helperCache = {
//       serial: _render.serial,
//       linkToIsImported: _view.linkTo === _linkToHelper,
//     };
//   }
import { type Imports, memberAccess, propertyKey } from '../../emit/imports.js'
import { indent } from './format.js'

export class HelperCache {
  readonly #fields = new Map<string, string>()
  readonly #imports: Imports
  readonly #render: string
  readonly #view: string
  /** The module's variable, and the constant that holds its value for one call of the view. */
  readonly #cache: string
  readonly #current: string

  constructor(imports: Imports, { render, view }: Record<'render' | 'view', string>) {
    this.#imports = imports
    this.#render = render
    this.#view = view
    this.#cache = imports.freeName('helperCache')
    this.#current = imports.freeName('helpers')
  }

  /**
   * Adds a field unless it is there, and gives the code that reads it. `value` is given the code for the field's value
   * in the render before. Each kind of field has a suffix of its own, so no two kinds can ask for one name.
   */
  add(field: string, value: (previous: string) => string): string {
    if (!this.#fields.has(field)) this.#fields.set(field, value(`${this.#cache}?.${field}`))
    return memberAccess(this.#current, field)
  }

  /** The statements for the start of the view's function, and the declarations for after it. */
  emit(): { prologue: string[]; declarations: string[] } {
    if (this.#fields.size === 0) return { prologue: [], declarations: [] }
    const [render, cache] = [this.#render, this.#cache]
    const refresh = this.#imports.freeName('refreshHelperCache')
    // The object is replaced and never changed, since a render that is waiting, or has called a helper, still holds it.
    const refresher = [
      `function ${refresh}(${render}) {`,
      `  const ${this.#view} = ${render}.view;`,
      `  return ${cache} = {`,
      `    serial: ${render}.serial,`,
      ...[...this.#fields].map(([field, value]) => `    ${propertyKey(field)}: ${indent(indent(value))},`),
      '  };',
      '}',
    ]
    return {
      prologue: [`const ${this.#current} = ${cache}?.serial === ${render}.serial ? ${cache} : ${refresh}(${render});`],
      // A `var`, since in an import cycle a view may run before its module has.
      declarations: [`var ${cache};`, refresher.join('\n')],
    }
  }
}
