// Evaluates imports and exports, through re-exports:
//
//   import * as money from './money'      { kind: 'namespace', script }
//   money.price                           the value that ./money, or a file that it re-exports, gives that name

import { isBuiltin } from 'node:module'
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { PACKAGE_NAME, RUNTIME_MODULE } from '../host.js'
import type { Export } from '../read/module-syntax.js'
import type { Script, Site } from '../read/script.js'
import { evaluateTypeScriptValue } from './enums.js'
import type { Evaluator } from './evaluator.js'
import { type Unknown, unknown, type Value } from './values.js'

/** The runtime's exports that mean something to the compiler. */
const RUNTIME_VALUES = ['Controller', 'override', 'defineRoutes', 'resources', 'resource']

/** An export, and the file that names it, which `export *` may have led to. */
export interface FoundExport {
  script: Script
  entry: Export
}

/** The namespace that an import gives. */
export function evaluateImport(evaluator: Evaluator, source: string, site: Site): Value {
  if (source === RUNTIME_MODULE) return { kind: 'runtime', name: '*' }
  if (isBuiltin(source)) return unknown(site, reasons.NODE_BUILT_IN, 'external')
  const file = evaluator.graph.fileOf(source, site.script)
  const script = evaluator.graph.scriptAt(file)
  if (script) return evaluator.namespaceOf(script)
  return unknown(site, file ? reasons.importOfNoScript(source) : reasons.unresolvedImport(source))
}

/** Why a file's exports can't be read, if they can't. */
function whyUnreadable(script: Script): Unknown | undefined {
  const site = { script, node: script.ast.program }
  if (script.error) return { ...unknown(site, reasons.SYNTAX_ERROR), brokenScript: script }
  if (!script.isCommonJs) return undefined
  const isExternal = script.isInstalled && !script.code.includes(PACKAGE_NAME)
  return unknown(site, reasons.COMMONJS_EXPORTS, isExternal ? 'external' : undefined)
}

/** `namespace.name` */
export function evaluateExport(evaluator: Evaluator, namespace: Value, name: string, seen = new Set<Script>()): Value {
  if (namespace.kind === 'runtime') return { kind: 'runtime', name }
  if (namespace.kind !== 'namespace') return namespace
  const { script } = namespace
  const entry = script.syntax.exports.get(name)
  if (entry) return evaluateEntry(evaluator, { script, entry })
  let result: Value = whyUnreadable(script) ?? { kind: 'absent' }
  if (name === 'default' || seen.has(script)) return result
  seen.add(script)
  for (const node of script.syntax.stars) {
    const starred = evaluateImport(evaluator, node.source.value, { script, node })
    if (starred.kind === 'runtime' && !RUNTIME_VALUES.includes(name)) continue
    const value = evaluateExport(evaluator, starred, name, seen)
    // A module that can't be read may well not have the name, so the others are still asked.
    if (value.kind === 'unknown') result = value
    else if (value.kind !== 'absent') return value
  }
  return result
}

export function evaluateEntry(evaluator: Evaluator, { script, entry }: FoundExport): Value {
  const site = { script, node: entry.node }
  // Most functions are never assigned to, and so need no scope analysis.
  const isAssigned = entry.kind === 'function' && script.assignedVariables.has(entry.node.id?.name ?? '')
  const name = entry.kind === 'local' ? entry.name : isAssigned ? entry.node.id?.name : undefined
  if (name !== undefined) {
    const binding = script.program.scope.getBinding(name)
    if (binding) return evaluator.evaluateVariable(binding, site, { script })
    return evaluateTypeScriptValue(evaluator, script, name) ?? unknown(site, reasons.NO_PLAIN_VARIABLE)
  }
  return evaluator.memoise(entry.node, { script }, () => {
    if (entry.kind === 'reexport') {
      const namespace = evaluateImport(evaluator, entry.source, site)
      return entry.imported === '*' ? namespace : evaluateExport(evaluator, namespace, entry.imported)
    }
    const declaration = (): NodePath =>
      (script.program.get('body') as NodePath<t.ExportDefaultDeclaration>[])
        .find(({ node }) => node === entry.node || node.declaration === entry.node)
        ?.get('declaration') as NodePath
    if (entry.kind === 'default') return evaluator.evaluate(declaration(), { script })
    return { kind: 'function', site, path: () => declaration() as NodePath<t.Function>, context: { script } }
  })
}

/** Every named export of a module, through its `export *`s. */
export function listExports(evaluator: Evaluator, root: Script): Map<string, FoundExport> | Unknown {
  const found = new Map<string, FoundExport>()
  const scripts = new Set([root])
  for (const script of scripts) {
    const problem = whyUnreadable(script)
    if (problem) return problem
    for (const [name, entry] of script.syntax.exports) {
      if (name !== 'default' && !found.has(name)) found.set(name, { script, entry })
    }
    for (const node of script.syntax.stars) {
      const starred = evaluateImport(evaluator, node.source.value, { script, node })
      if (starred.kind === 'namespace') scripts.add(starred.script)
      else return starred.kind === 'unknown' ? starred : unknown({ script, node }, reasons.EXPORTS_RUNTIME)
    }
  }
  return found
}
