// Whether an import cycle loads depends on which of its files is imported first. The application module imports the
// cycle before the user's code does, so it has to pick a file that works:
//
//   parent.ts imports helper.ts, which imports child.ts, which extends the class in parent.ts      entries: helper.ts
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { ModuleGraph } from '../../read/module-graph.js'
import type { Script } from '../../read/script.js'

interface Edge {
  file: string
  /** The importer uses it while it loads, as it does a parent class or an argument of `helper`. */
  isEager: boolean
}

/** The files to import, in order, to load `roots` with the fewest imports used before they are ready. */
export async function findCycleEntries(graph: ModuleGraph, cyclic: Set<string>, roots: Set<string>): Promise<string[]> {
  const edges = new Map<string, Edge[]>()
  for (const file of cyclic) edges.set(file, await edgesOf(graph, graph.scriptAt(file) as Script, cyclic))

  const loaded = new Set<string>()
  const entries: string[] = []
  for (const root of roots) {
    if (!cyclic.has(root) || loaded.has(root)) continue
    let best = simulate(edges, loaded, root)
    for (const other of best.finished) {
      if (best.earlyUses === 0) break
      const attempt = simulate(edges, loaded, other)
      if (attempt.finished.has(root) && attempt.earlyUses < best.earlyUses) best = attempt
    }
    entries.push(best.entry)
    for (const file of best.finished) loaded.add(file)
  }
  return entries
}

/** What importing `entry` would load, and how many imports would be used too early. */
function simulate(
  edges: Map<string, Edge[]>,
  loaded: Set<string>,
  entry: string,
): { entry: string; finished: Set<string>; earlyUses: number } {
  const [started, finished] = [new Set<string>(), new Set<string>()]
  let earlyUses = 0
  const load = (importer: string): void => {
    started.add(importer)
    for (const { file, isEager } of edges.get(importer) ?? []) {
      if (loaded.has(file)) continue
      if (!started.has(file)) load(file)
      else if (isEager && !finished.has(file)) earlyUses++
    }
    finished.add(importer)
  }
  load(entry)
  return { entry, finished, earlyUses }
}

async function edgesOf(graph: ModuleGraph, script: Script, cyclic: Set<string>): Promise<Edge[]> {
  const edges: Edge[] = []
  for (const { node, source } of script.syntax.dependencies) {
    const file = await graph.resolve(source, script.file)
    if (file === undefined || !cyclic.has(file)) continue
    const { scope } = script.program
    const specifiers: t.ImportDeclaration['specifiers'] = node.type === 'ImportDeclaration' ? node.specifiers : []
    const uses = specifiers.flatMap(({ local }) => scope.getBinding(local.name)?.referencePaths ?? [])
    const valueUses = uses.filter((use) => !use.findParent((parent) => parent.isTSType()))
    // TypeScript drops an import that only gives types.
    if (uses.length === 0 || valueUses.length > 0) edges.push({ file, isEager: valueUses.some(runsOnLoad) })
  }
  return edges
}

function runsOnLoad(use: NodePath): boolean {
  const defers = (parent: NodePath): boolean =>
    parent.isFunction() || parent.isExportSpecifier() || parent.isClassProperty({ static: false })
  return !use.findParent(defers)
}
