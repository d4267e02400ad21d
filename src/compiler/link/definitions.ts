// Turns an export or a property into a helper's `Definition`:
//
//   export function price() {}              { name: 'price', shape: 'function', reference: { file, exportName } }
//   export const linkTo = override(…)       { name: 'linkTo', shape: 'override', … }
//   export { startCase } from 'lodash'      { name: 'startCase', shape: 'unknown', … }
import { isBuiltin } from 'node:module'
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateEntry, type FoundExport } from '../evaluate/exports.js'
import type { Property, Value } from '../evaluate/values.js'
import { PACKAGE_NAME, RUNTIME_MODULE } from '../host.js'
import type { Definition, Reference } from '../model.js'
import { isInstalled, locationOf, type Script, type Site } from '../read/script.js'

function define(name: string, value: Value, site: Site, reference: Reference | undefined): Definition {
  const location = locationOf(site)
  if (value.kind === 'function') {
    // A function that a wrapper returned stands where it was wrapped, not inside the wrapper.
    const isWrapped = value.context.frame !== undefined
    const home = isWrapped ? location : locationOf(value.site)
    return { name, kind: 'helper', shape: 'function', location: home, reference, functionPath: value.path }
  }
  const shape = value.kind === 'override' || value.kind === 'unknown' ? value.kind : 'value'
  return { name, kind: 'helper', shape, location, reference }
}

export function defineProperty(name: string, property: Property, owner: Reference | undefined): Definition {
  const reference = owner && { ...owner, property: name }
  if (!property.isGetter) return define(name, property.value(), property.site, reference)
  return { name, kind: 'helper', shape: 'getter', location: locationOf(property.site), reference }
}

/** `undefined` where the export turns out to be a type. */
export function defineExport(evaluator: Evaluator, reference: Reference, found: FoundExport): Definition | undefined {
  const site = { script: found.script, node: found.entry.node }
  const name = reference.exportName
  if (leadsIntoPackage(evaluator, found)) {
    return { name, kind: 'helper', shape: 'unknown', location: locationOf(site), reference }
  }
  const value = evaluateEntry(evaluator, found)
  return value.kind === 'absent' ? undefined : define(name, value, site, reference)
}

/**
 * Whether an export is a package's function, or made by one. Its name is all that has to be known,
 * and parsing a library such as lodash to learn more would cost more than the rest of the build.
 */
function leadsIntoPackage(evaluator: Evaluator, { script, entry }: FoundExport): boolean {
  if (script.isInstalled || entry.kind === 'function' || entry.kind === 'default') return false
  if (entry.kind === 'reexport') return isPackage(evaluator, script, entry.source)
  return comesFromPackage(evaluator, script, t.identifier(entry.name))
}

/** Whether an expression starts with a package's export, or with a top-level variable whose value does. */
export function comesFromPackage(evaluator: Evaluator, script: Script, node: t.Node): boolean {
  const declarationOf = (expression: t.Node | null | undefined): NodePath | undefined => {
    if (t.isCallExpression(expression)) return declarationOf(expression.callee)
    if (t.isMemberExpression(expression)) return declarationOf(expression.object)
    return t.isIdentifier(expression) ? script.program.scope.getBinding(expression.name)?.path : undefined
  }
  const variable = declarationOf(node)
  const path = variable?.isVariableDeclarator() ? declarationOf(variable.node.init) : variable
  return t.isImportDeclaration(path?.parent) && isPackage(evaluator, script, path.parent.source.value)
}

function isPackage(evaluator: Evaluator, script: Script, source: string): boolean {
  if (source === RUNTIME_MODULE || isBuiltin(source)) return false
  return source.startsWith(`${PACKAGE_NAME}/`) || isInstalled(evaluator.graph.fileOf(source, script) ?? '')
}

/** How to import a value from the file that it is written in, if that file exports it. */
export function referenceTo(evaluator: Evaluator, value: Value, script: Script): Reference | undefined {
  for (const [exportName, entry] of script.syntax.exports) {
    if (entry.kind === 'function' || entry.kind === 'reexport' || leadsIntoPackage(evaluator, { script, entry }))
      continue
    if (evaluateEntry(evaluator, { script, entry }) === value) return { file: script.file, exportName }
  }
  return undefined
}
