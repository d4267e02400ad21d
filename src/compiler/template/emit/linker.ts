// Emits the function that finds a view's helpers, once per render. runtime/render/link.ts runs it.
//
//   const { price } = _link(_render, _locals, _linkHelpers);
//   …
//   function _linkHelpers(link, helpers) {
//     return {
//       price: link.imported("price", helpers.price, _priceHelper),
//     };
//   }
import { type Imports, memberAccess, quote } from '../../emit/imports.js'
import { listOf } from '../../emit/lines.js'
import { INTERNAL_MODULE } from '../../host.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import { conditional, indent, parenthesized } from './format.js'

/** In a linker, code for what the view has under a name. */
export function foundOnView(name: string): string {
  return memberAccess('helpers', name)
}

export function isOnView(name: string): string {
  return `${quote(name)} in helpers`
}

/** In a linker, a call of one of `Link`'s methods. */
export function linkCall(method: string, name: string, ...args: string[]): string {
  return `link.${method}${parenthesized([quote(name), ...args])}`
}

export class Linker {
  readonly #imports: Imports
  readonly #fields = new Map<string, { variable: string; value: string; likely?: string }>()

  constructor(imports: Imports) {
    this.#imports = imports
  }

  /** The constant of the view's function that holds a value. With no `role` it is what the name calls, and has that name. */
  add(name: string, role: string, value: () => string, likely?: string): string {
    const key = `${role} ${name}`
    let field = this.#fields.get(key)
    if (!field) {
      const isUsable = role === '' && !isReservedInModules(name) && !(name in Object.prototype)
      field = { variable: isUsable ? name : this.#imports.freeName(name + role), value: value(), likely }
      this.#fields.set(key, field)
    }
    return field.variable
  }

  /** The statements for the start of the view's function, and the declaration for after it. */
  emit(render: string, locals: string): { statements: string[]; declaration: string } | undefined {
    const fields = [...this.#fields.values()]
    if (fields.length === 0) return undefined
    const link = this.#imports.add({ source: INTERNAL_MODULE, exportName: 'link' })
    const linker = this.#imports.freeName('linkHelpers')
    const call = `${link}(${render}, ${locals}, ${linker})`
    const variables = fields.flatMap(({ variable, likely }) => (likely ? [] : [[variable]]))
    const linked = variables.length < fields.length ? this.#imports.freeName('linked') : call
    const statements = linked === call ? [] : [`const ${linked} = ${call};`]
    if (variables.length > 0) statements.push(`${listOf('const {', variables, '}').join('\n')} = ${linked};`)
    // V8 takes a branch that has never run for impossible. The callee is then a constant, which no call has to check.
    for (const { variable, likely } of fields) {
      const found = `${linked}.${variable}`
      if (likely) statements.push(`const ${variable} = ${conditional(`${found} === ${likely}`, likely, found)};`)
    }
    const properties = fields.map(({ variable, value }) => `    ${variable}: ${indent(indent(value))},`)
    return {
      statements,
      declaration: [`function ${linker}(link, helpers) {`, '  return {', ...properties, '  };', '}'].join('\n'),
    }
  }
}
