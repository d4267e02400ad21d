// Generated code makes a controller import its helpers and views. Where one of those imports a controller in turn, a
// subclass could be defined before its parent:
//
//   application_controller → application_helper → events_controller → application_controller
//
// So an importer of a cyclic file loads the application module first, and a controller gets cyclic helper files from
// that module, not by importing them.
import * as t from '@babel/types'
import type { ModuleGraph } from '../../read/module-graph.js'
import { isInstalled, type Script } from '../../read/script.js'

/** The files that lie on a path of imports from one of `roots` to a controller, both ends included. */
export async function findCyclicFiles(
  graph: ModuleGraph,
  roots: Iterable<string>,
  holdsController: (script: Script) => Promise<boolean>,
): Promise<Set<string>> {
  const reached = new Set(roots)
  const importers = new Map<string, string[]>()
  const cyclic = new Set<string>()
  for (const file of reached) {
    const script = graph.scriptAt(file)
    if (!script) continue
    if (await holdsController(script)) cyclic.add(file)
    for (const { source } of script.syntax.dependencies) {
      const imported = await graph.resolve(source, file)
      if (imported === undefined || (isInstalled(imported) && !script.isInstalled)) continue
      reached.add(imported)
      const known = importers.get(imported)
      if (known) known.push(file)
      else importers.set(imported, [file])
    }
  }
  for (const file of cyclic) for (const importer of importers.get(file) ?? []) cyclic.add(importer)
  return cyclic
}

/** A script's first import statement that leads to one of `files`, or else each `import()` that does. */
export async function findImportsInto(graph: ModuleGraph, script: Script, files: Set<string>): Promise<t.Node[]> {
  const leadsThere = async (source: string): Promise<boolean> =>
    files.has((await graph.resolve(source, script.file)) ?? '')
  for (const { node, source } of script.syntax.dependencies) if (await leadsThere(source)) return [node]

  const calls = new Map<t.Node, string>()
  if (/\bimport\s*\(/.test(script.code)) {
    t.traverse(script.ast, (node, ancestors) => {
      // In `vi.mock(import('./file'))` it is only a way to write a path, and has to stay as it is.
      if (isVitestCall(ancestors.at(-1)?.node)) return
      const source = t.isCallExpression(node) && t.isImport(node.callee) ? node.arguments[0] : undefined
      if (t.isStringLiteral(source)) calls.set(node, source.value)
    })
  }
  const found: t.Node[] = []
  for (const [node, source] of calls) if (await leadsThere(source)) found.push(node)
  return found
}

function isVitestCall(node: t.Node | undefined): boolean {
  const owner = t.isCallExpression(node) && t.isMemberExpression(node.callee) ? node.callee.object : undefined
  return t.isIdentifier(owner) && ['vi', 'vitest'].includes(owner.name)
}
