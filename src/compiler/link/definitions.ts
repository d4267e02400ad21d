import { isBuiltin } from 'node:module'
import type { NodePath } from '@babel/traverse'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateEntry, type FoundExport } from '../evaluate/exports.js'
import type { Property, Value } from '../evaluate/values.js'
import { RUNTIME_MODULE } from '../host.js'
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
  const source = entry.kind === 'reexport' ? entry.source : importedSource(script, entry.name)
  if (source === undefined || source === RUNTIME_MODULE || isBuiltin(source)) return false
  return isInstalled(evaluator.graph.fileOf(source, script) ?? '')
}

function importedSource(script: Script, name: string): string | undefined {
  let path: NodePath | undefined = script.program.scope.getBinding(name)?.path
  if (path?.isVariableDeclarator()) {
    let head = path.node.init
    while (head?.type === 'CallExpression' || head?.type === 'MemberExpression') {
      head = (head.type === 'CallExpression' ? head.callee : head.object) as typeof head
    }
    path = head?.type === 'Identifier' ? path.scope.getBinding(head.name)?.path : undefined
  }
  return path?.parent.type === 'ImportDeclaration' ? path.parent.source.value : undefined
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
