// Turns a value into a helper module:
//
//   a file with `export function price() {}`       definitions: price
//   a file with `export default { price() {} }`    definitions: price; object: its default export
//   `{ price() {} }` as an argument                definitions: price
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateExport, listExports } from '../evaluate/exports.js'
import { type ObjectValue, type Unknown, unknown, type Value } from '../evaluate/values.js'
import type { Definition, HelperModule, Reference } from '../model.js'
import { locationOf, type Script } from '../read/script.js'
import { defineExport, defineProperty, referenceTo } from './definitions.js'

type ModuleValue = Extract<Value, { kind: 'object' | 'namespace' }>

export function isModuleValue(value: Value): value is ModuleValue {
  return value.kind === 'object' || value.kind === 'namespace'
}

/** Turns values into helper modules. However a module is reached, it is the same `HelperModule`. */
export class HelperModules {
  readonly #evaluator: Evaluator
  readonly #modules = new Map<Value, HelperModule | Unknown>()

  constructor(evaluator: Evaluator) {
    this.#evaluator = evaluator
  }

  of(value: ModuleValue): HelperModule | Unknown {
    const inner = this.unwrapDefault(value)
    if (inner.kind === 'unknown') return inner
    let module = this.#modules.get(inner)
    if (!module) {
      const isDefault = value.kind === 'namespace' && inner !== value
      module =
        inner.kind === 'namespace'
          ? this.#ofNamespace(inner.script)
          : this.#ofObject(inner, isDefault ? { file: value.script.file, exportName: 'default' } : undefined)
      this.#modules.set(inner, module)
    }
    return module
  }

  /** A module whose default export is an object is that object. */
  unwrapDefault(value: ModuleValue): ModuleValue | Unknown {
    const inner =
      value.kind === 'object'
        ? value.properties.get('default')?.value()
        : evaluateExport(this.#evaluator, value, 'default')
    if (inner?.kind === 'builtIn' || inner?.kind === 'routes') {
      const site = value.kind === 'object' ? value.site : { script: value.script, node: value.script.ast.program }
      return unknown(site, reasons.DEFAULT_IS_NO_OBJECT)
    }
    return inner && (inner.kind === 'unknown' || isModuleValue(inner)) ? inner : value
  }

  #ofObject(value: ObjectValue, knownReference: Reference | undefined): HelperModule {
    const reference = knownReference ?? referenceTo(this.#evaluator, value, value.site.script)
    const definitions = new Map<string, Definition>()
    for (const [name, property] of value.properties) {
      if (name !== 'default' && name !== '__esModule') definitions.set(name, defineProperty(name, property, reference))
    }
    return { location: locationOf(value.site), object: reference, definitions }
  }

  #ofNamespace(script: Script): HelperModule | Unknown {
    const exports = listExports(this.#evaluator, script)
    if ('kind' in exports) return exports
    const definitions = new Map<string, Definition>()
    for (const [exportName, found] of exports) {
      const definition = defineExport(this.#evaluator, { file: script.file, exportName }, found)
      if (definition) definitions.set(exportName, definition)
    }
    return { location: { file: script.file, line: 1, column: 1 }, definitions }
  }
}
