// What is wrong with the views as a whole.
import { posix } from 'node:path'
import { noViews } from '../../../diagnostics/build/view-files.js'
import { unreadContent } from '../../../diagnostics/build/view-mistakes.js'
import { needsCompat } from '../../../diagnostics/build/view-names.js'
import { isApplicationScript } from '../../../names.js'
import { nearestName } from '../../../nearest.js'
import { type Diagnostic, diagnose } from '../../diagnostics.js'
import type { TemplateContext } from '../context.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { problemWithName } from '../link/view-paths.js'
import { diagnoseInView } from '../origins.js'
import type { Template, Use } from '../template.js'

const EJS_MATE_FUNCTIONS = ['block', 'partial']
/** Folders whose scripts are built, or run in a browser. */
const NOT_SERVER_SOURCE = /(?:^|\/)(?:dist|build|out|public|coverage)\//

function checkFolder(index: ViewIndex, { host, options }: TemplateContext): Diagnostic[] {
  const { viewsDir, viewExtensions } = options
  if (index.entries.length > 0) return []
  const files = host.listFiles(viewsDir)
  if (files.length === 0 && !host.isFolder(viewsDir)) return []
  const other = files.find((file) => !viewExtensions.some((extension) => file.endsWith(extension)))
  const file = other === undefined ? viewsDir : `${viewsDir}/${other}`
  return [diagnose({ file, line: 1, column: 1 }, '', noViews(viewExtensions, other && posix.extname(other)))]
}

/** The first call of a name, unless the template declares it, sets it or asks whether it is there. */
function uncheckedCallOf({ uses, declaration, blockFunctions }: Template, name: string): Use | undefined {
  const mentions = uses.filter((use) => use.name === name)
  const isOwn = declaration !== undefined || blockFunctions.some((each) => each.name === name)
  return !isOwn && mentions.every(({ kind }) => kind === 'call') ? mentions[0] : undefined
}

/** Whether a script of the project asks for ejs-mate's functions, or seems to give a local this name. */
function mayBeSupplied(name: string, { host, options }: TemplateContext): boolean {
  const supplies = new RegExp(`\\bcompat\\b|[.{,]\\s*${name}\\s*[=:,(}]|['"]${name}['"]\\s*[\\]:]`)
  const scripts = host
    .listFiles(options.root)
    .filter((path) => isApplicationScript(path) && !NOT_SERVER_SOURCE.test(path))
  // The entry file is the likeliest, and is seldom deep.
  const depthOf = (path: string): number => path.split('/').length
  return scripts
    .sort((a, b) => depthOf(a) - depthOf(b))
    .some((path) => supplies.test(new TextDecoder().decode(host.readFile(`${options.root}/${path}`))))
}

function checkCompat(index: ViewIndex, resolver: HelperResolver, context: TemplateContext, name: string): Diagnostic[] {
  if (resolver.isHelper(name) || resolver.hasUnknownHelpers) return []
  const calls: { entry: ViewEntry; use: Use }[] = []
  for (const entry of index.templates()) {
    const template = index.templateOf(entry)
    if (template?.includes.some(({ keys }) => keys?.includes(name))) return []
    const use = template?.identifiers.has(name) ? uncheckedCallOf(template, name) : undefined
    if (use && !index.isSpliced(entry)) calls.push({ entry, use })
  }
  const [first] = calls
  if (!first || mayBeSupplied(name, context)) return []
  const { file } = first.entry
  return [diagnoseInView(file, index.read(file), { ...needsCompat(name, calls.length), offset: first.use.start })]
}

/** Warns of a name that `contentFor` stores under and no view reads, where a view reads one like it. */
function checkContentNames(index: ViewIndex, resolver: HelperResolver): Diagnostic[] {
  if (!resolver.isBuiltIn('contentFor')) return []
  const calls = [...index.templates()].flatMap((entry) => {
    const template = index.templateOf(entry)
    const uses = template?.identifiers.has('contentFor') ? template.uses : []
    return uses.flatMap(({ name, literal, argumentCount }) =>
      name === 'contentFor' && literal ? { file: entry.file, isRead: argumentCount === 1, ...literal } : [],
    )
  })
  const read = new Set(calls.filter(({ isRead }) => isRead).map(({ text }) => text))
  return calls.flatMap(({ file, text, offset }) => {
    const nearest = read.has(text) ? undefined : nearestName(text, read)
    if (nearest === undefined) return []
    return diagnoseInView(file, index.read(file), { ...unreadContent(text, nearest), offset })
  })
}

export function checkProject(index: ViewIndex, resolver: HelperResolver, context: TemplateContext): Diagnostic[] {
  const badNames = index.entries.flatMap((entry) => {
    const problem = problemWithName(entry)
    return problem ? diagnose({ file: entry.file, line: 1, column: 1 }, index.read(entry.file).text, problem) : []
  })
  const unsupplied = EJS_MATE_FUNCTIONS.flatMap((name) => checkCompat(index, resolver, context, name))
  return [...badNames, ...checkFolder(index, context), ...unsupplied, ...checkContentNames(index, resolver)]
}
