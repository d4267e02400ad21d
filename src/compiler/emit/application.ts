// The two generated modules: the application, and the list of helper files for runtime mode.
import type { Analysis } from '../analysis.js'
import { REGISTRY_FILE, STANDARD_HELPERS_MODULE } from '../host.js'
import { displayPath } from '../paths.js'
import { Imports, quote } from './imports.js'
import { cyclicKeyOf, TableEntries } from './table-entries.js'
import { emitAllHelpers } from './view-class.js'

export interface ApplicationPlan {
  imports: Imports
  /** Expressions. */
  views: string
  assets: string
  /** See `startApplication`. */
  usesRegistry: boolean
}

/** The imports that have to come first. The registry is on its way before a controller in a cycle can ask for it. */
export function startApplication({ options, cycleEntries }: Analysis, usesRegistry: boolean): Imports {
  const imports = new Imports(undefined)
  if (usesRegistry) imports.load(`${options.root}/${REGISTRY_FILE}`)
  for (const file of cycleEntries) imports.load(file)
  return imports
}

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`)

export function emitApplication(analysis: Analysis, plan: ApplicationPlan): string {
  const { options, project, helperFiles, cyclicFiles } = analysis
  const { imports } = plan
  const tableEntries = new TableEntries(analysis, imports, true)
  const application = tableEntries.internal('application')
  const standard =
    options.standardHelpers.length > 0 && imports.add({ source: STANDARD_HELPERS_MODULE, exportName: '*' }, 'standard')
  const body = [`${application}.views = ${plan.views};`, `${application}.assets = ${plan.assets};`]
  if (standard) body.push(`${tableEntries.internal('useStandardHelpers')}(${standard});`)

  if (plan.usesRegistry) {
    const registry = imports.add({ source: `${options.root}/${REGISTRY_FILE}`, exportName: 'helperFiles' })
    body.push(`${tableEntries.internal('useHelperFiles')}(${registry});`)
  }
  if (analysis.sharesAllHelpers) {
    body.push('export const allHelpers = (inherited) => ({', ...indented(emitAllHelpers(project, tableEntries)), '});')
    for (const { script } of helperFiles.byName.values()) imports.load(script.file)
  }
  const cyclic = [...analysis.moduleFiles()].filter((file) => cyclicFiles.has(file))
  if (cyclic.length > 0) {
    const namespaceOf = (source: string): string => imports.add({ source, exportName: '*' }, 'cyclic')
    const entries = cyclic.map((file) => `${quote(cyclicKeyOf(analysis, file))}: ${namespaceOf(file)},`)
    body.push('export const cyclicHelpers = {', ...indented(entries), '};')
  }
  return [...imports.lines(), '', ...body, ''].join('\n')
}

export function emitRegistry({ options, helperFiles, cyclicFiles, cycleEntries }: Analysis): string {
  const imports = new Imports(undefined)
  // These come first, since a file in a cycle may use them while it loads.
  for (const { script } of helperFiles.byName.values()) if (!cyclicFiles.has(script.file)) imports.load(script.file)
  for (const file of cycleEntries) imports.load(file)
  const entries = [...helperFiles.byName.values()].map(
    ({ name, script }) => `[${quote(name)}, () => ${imports.add({ source: script.file, exportName: '*' }, name)}],`,
  )
  const folders = options.helpersDirs.map((folder) => quote(displayPath(options.root, folder)))
  // A function declaration, so that a controller in an import cycle can call it before this module has run.
  return [
    ...imports.lines(),
    '',
    'export function helperFiles() {',
    '  const modules = new Map([',
    ...indented(indented(entries)),
    '  ]);',
    `  return { modules, folders: [${folders.join(', ')}], includeAll: ${options.includeAllHelpers} };`,
    '}',
    '',
  ].join('\n')
}
