// Finds the helper files and names them:
//
//   app/helpers/admin/TwoWordsHelper.ts      byName: 'admin/two_words', with its module

import * as problems from '../../diagnostics/build/declarations.js'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { nameHelperFiles, underscore } from '../../names.js'
import { type Diagnostic, diagnose } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { type Item, stringOf, type Unknown, unknown, type Value } from '../evaluate/values.js'
import type { CompilerOptions, Host } from '../host.js'
import type { HelperModule, ProjectModel } from '../model.js'
import { displayPath } from '../paths.js'
import type { Script, Site } from '../read/script.js'
import type { HelperModules } from './modules.js'

export interface HelperFile {
  name: string
  script: Script
  namespace: Value
  /** Unknown where its exports can't be read. */
  module: HelperModule | Unknown
}

export interface HelperFiles {
  /** In the order of `'all'`. */
  byName: Map<string, HelperFile>
  /** The file that a module is imported from. */
  byModule: Map<HelperModule, HelperFile>
  /** The files that `'all'` can't be compiled with. */
  unreadable: HelperFile[]
  diagnostics: Diagnostic[]
}

/** Finds and reads the helper files. Of several folders, the first to have a name keeps it. */
export async function readHelperFiles(
  options: CompilerOptions,
  host: Host,
  evaluator: Evaluator,
  modules: HelperModules,
): Promise<HelperFiles> {
  const found: HelperFiles = { byName: new Map(), byModule: new Map(), unreadable: [], diagnostics: [] }
  for (const folder of options.helpersDirs) {
    const scriptAt = (path: string): Script | undefined => evaluator.graph.scriptAt(host.realPath(`${folder}/${path}`))
    const { files, clashes } = nameHelperFiles(host.listFiles(folder))
    for (const { name, first, second } of clashes) {
      const display = (path: string): string => displayPath(options.root, `${folder}/${path}`)
      const problem = problems.duplicateHelper(name, display(first), display(second))
      found.diagnostics.push(
        diagnose({ file: `${folder}/${second}`, line: 1, column: 1 }, scriptAt(second)?.code ?? '', problem),
      )
    }
    for (const [name, path] of files) {
      const script = found.byName.has(name) ? undefined : scriptAt(path)
      if (!script) continue
      const module = await evaluator.graph.resolving(() => modules.of(evaluator.namespaceOf(script)))
      const file = { name, script, namespace: evaluator.namespaceOf(script), module }
      found.byName.set(name, file)
      if ('kind' in module) {
        found.unreadable.push(file)
      } else if (!found.byModule.has(module)) {
        module.name = name
        found.byModule.set(module, file)
      }
    }
  }
  return found
}

export function indexHelperFiles({ byModule }: HelperFiles): Pick<ProjectModel, 'helperFiles' | 'allDefinitions'> {
  const helperFiles: ProjectModel['helperFiles'] = new Map()
  const allDefinitions: ProjectModel['allDefinitions'] = new Map()
  for (const [module, { name }] of byModule) {
    helperFiles.set(name, module)
    for (const definition of module.definitions.values()) {
      const entries = allDefinitions.get(definition.name) ?? []
      entries.push({ module, definition })
      allDefinitions.set(definition.name, entries)
    }
  }
  return { helperFiles, allDefinitions }
}

/** What `modulesForHelpers(args)` returns. The files are absent while a helper file that calls it is being read. */
export function modulesForHelpers(files: HelperFiles | undefined, args: Value, site: Site): Value {
  const flatten = (value: Value): Value[] =>
    value.kind === 'array' ? value.items.flatMap((item) => flatten(item.value)) : [value]
  const given = flatten(args)
  const named = given
    .filter((value) => stringOf(value) !== 'all')
    .map((value) => {
      const name = stringOf(value)
      return name === undefined ? value : (files?.byName.get(underscore(name))?.namespace ?? value)
    })
  if (!files) return unknown(site, reasons.KNOWN_AT_RUN_TIME)
  const all = named.length < given.length ? [...files.byName.values()].map(({ namespace }) => namespace) : []
  return { kind: 'array', items: [...named, ...all].map((value): Item => ({ value, site })) }
}
