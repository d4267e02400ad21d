// The two generated modules. The application has the views, the assets and what controllers share:
//
//   export function application() { … }
//   application().views = { "events/index": { template: _events_index } };
//   application().assets = { base: "/" };
//   export function allHelpers(ParentView, defineHelper) { return class AllHelpers extends ParentView { … }; }
//
// The registry lists the helper files for runtime mode:
//
//   export function helperFiles() {
//     const modules = new Map([["formatted_time", () => _formatted_time]]);
//     return { modules, folders: ["app/helpers"], includeAll: false };
//   }
import type { Analysis } from '../analysis.js'
import { applicationFileOf, instancesOf, registryFileOf } from '../applications.js'
import { INTERNAL_MODULE, STANDARD_HELPERS_MODULE } from '../host.js'
import { displayPath } from '../paths.js'
import { viewStateOf } from '../view-state.js'
import { planAllHelpers } from './compiled-class.js'
import { Imports, quote } from './imports.js'
import { enclose, indented } from './lines.js'
import { cyclicKeyOf, References } from './references.js'
import { emitViewClass } from './view-class.js'

export interface ApplicationPlan {
  imports: Imports
  /** The expression for the table of views. */
  views: string
  /** The expression for the assets. */
  assets: string
  /** Runtime mode is on, or a controller in an import cycle needs it. */
  usesRegistry: boolean
}

/** The imports that have to come first, so that the registry starts to load before any controller in a cycle does. */
export function startApplication({ options, cycleEntries }: Analysis, usesRegistry: boolean): Imports {
  const imports = new Imports(undefined)
  imports.load(INTERNAL_MODULE)
  if (usesRegistry) imports.load(registryFileOf(options))
  for (const file of cycleEntries) imports.load(file)
  return imports
}

/** The statements that make the application, and give it its views and its settings. */
function setUpApplication(
  analysis: Analysis,
  references: References,
  plan: Pick<ApplicationPlan, 'views' | 'assets'>,
): string[] {
  const { options, project } = analysis
  const key = options.serving ? quote(applicationFileOf(options)) : ''
  // Hoisted, so that a controller in an import cycle can call it before this module has run.
  const body = [
    'var created;',
    'export function application() {',
    `  return (created ??= ${references.internal('createApplication')}(${key}));`,
    '}',
    '',
    `application().views = ${plan.views};`,
    `application().viewsDir = ${quote(displayPath(options.root, options.viewsDir))};`,
    `application().assets = ${plan.assets};`,
    `application().hasStandardHelpers = ${options.standardHelpers.length > 0};`,
  ]
  if (options.defaults !== '0.2') body.push(`application().defaults = ${quote(options.defaults)};`)
  const sharedLocals = [...(project.sharedLocals?.locals.keys() ?? [])].map(quote)
  // A dev server keeps the application, so it must also learn that the names are gone.
  if (sharedLocals.length > 0 || options.serving)
    body.push(`application().sharedLocals = [${sharedLocals.join(', ')}];`)
  const stateNames = viewStateOf(analysis).names.map(quote)
  if (stateNames.length > 0 || options.serving)
    body.push(`${references.internal('useStateNames')}(application(), [${stateNames.join(', ')}]);`)
  return body
}

/** The application module where there is no bundle. It has no views, and imports none of the project's files. */
export function emitSettings(analysis: Analysis, assets: string): string {
  const imports = new Imports(undefined)
  const references = new References(analysis, imports, { isApplication: true })
  const body = setUpApplication(analysis, references, { views: '{}', assets })
  return [...imports.lines(), '', ...body, ''].join('\n')
}

export function emitApplication(analysis: Analysis, plan: ApplicationPlan): string {
  const { options, project, helperFiles, cyclicFiles } = analysis
  const { imports } = plan
  const references = new References(analysis, imports, { isApplication: true })
  const body = setUpApplication(analysis, references, plan)
  // Also where only another instance wants them: this one can hide them from its views only once `View` has them.
  if (instancesOf(options).some(({ standardHelpers }) => standardHelpers.length > 0)) {
    const standard = imports.add({ source: STANDARD_HELPERS_MODULE, exportName: '*' }, 'standard')
    body.push(`${references.internal('useStandardHelpers')}(${standard});`)
  }
  if (plan.usesRegistry) {
    const registry = imports.add({ source: registryFileOf(options), exportName: 'helperFiles' })
    body.push(`${references.internal('useHelperFiles')}(${registry}, application);`)
  }
  if (analysis.sharesAllHelpers) {
    const { parameters, lines } = emitViewClass(planAllHelpers(project), references)
    const definition = indented(enclose('return ', lines, ';'))
    body.push('', ...enclose('export function allHelpers', parameters, ' {'), ...definition, '}')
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
