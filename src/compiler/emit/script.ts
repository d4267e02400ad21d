// Rewrites one of the user's files: its controllers, its calls of mixins and of `useViews`, and the imports for them.
//
//   a compiled class          static { _compile(this, { application: _application, path: "events", … }); }
//   a class in runtime mode   static { _identify(this, { application: _application, path: "events" }); }
//   Authenticated(Base)       _applyMixins(Authenticated(Base), { application: _application, … })
//   useViews(app)             _withApplication(_application, useViews)(app)
//   this.readForm(schema)     _useReadForm(); at the top of the file
//   { onclick: 'go()' }       { ..._writtenAttribute({ onclick: 'go()' }) }

import type * as t from '@babel/types'
import type { Analysis } from '../analysis.js'
import { applicationFileOf, instancesOf, ownershipOf, registryFileOf, rewrites } from '../applications.js'
import { markingsInScript, markingText } from '../code-attributes.js'
import type { SourceMap } from '../host.js'
import type { LinkedController } from '../link/linker.js'
import type { Script } from '../read/script.js'
import { findUseViewsCallees, mentionsUseViews } from '../read/use-views.js'
import { emitCompiledClass } from './compiled-class.js'
import { Imports, quote } from './imports.js'
import { enclose, listOf } from './lines.js'
import { References } from './references.js'
import { ScriptEditor } from './script-editor.js'

export interface ScriptPlan {
  script: Script
  controllers: LinkedController[]
  /** The imports that may be first to lead into a cycle of helpers and controllers. */
  intoCycles: t.Node[]
}

/** One file while it is being rewritten. */
interface ScriptRewrite {
  analysis: Analysis
  script: Script
  editor: ScriptEditor
  imports: Imports
  references: References
}

function runsInRuntimeMode({ options }: Analysis, controller: LinkedController): boolean {
  return options.mode === 'runtime' || controller.fallback !== undefined
}

export function needsResolver(analysis: Analysis, script: Script, controllers: LinkedController[]): boolean {
  const hasRuntimeClass =
    analysis.controllers.hasUnfollowedMixin(script) || controllers.some((each) => runsInRuntimeMode(analysis, each))
  return hasRuntimeClass || script.code.includes('.modulesForHelpers(')
}

/** The optional parts of the runtime, which only a file that mentions them brings into the bundle. */
const INSTALLERS = {
  useReadForm: /\.readForm\b/,
  useFragments: /\b(?:this|view|helpers)\.fragment\(/,
  useStreaming: /\.renderStream\b|\b(?:this|view|helpers)\.defer\(/,
}

export function installersFor(code: string): string[] {
  return Object.entries(INSTALLERS).flatMap(([name, mention]) => (mention.test(code) ? [name] : []))
}

/** `undefined` where the file needs no change. */
export function emitScript(analysis: Analysis, plan: ScriptPlan): { code: string; map: SourceMap } | undefined {
  const { options } = analysis
  const { script, controllers, intoCycles } = plan
  const isOwnFile = controllers.length > 0 || rewrites(options, ownershipOf(options, script.file))
  const usesResolver = isOwnFile && needsResolver(analysis, script, controllers)
  const usesViews = isOwnFile && mentionsUseViews(script.file, script.code)
  const usesApplication = controllers.length > 0 || usesResolver || usesViews
  const codeAttributes = isOwnFile ? markingsInScript(script, options) : []
  const installers = controllers.length > 0 || !script.isInstalled ? installersFor(script.code) : []
  const isChanged = usesApplication || installers.length > 0 || intoCycles.length > 0 || codeAttributes.length > 0
  if (!isChanged || script.ast.program.body.length === 0) return undefined

  const editor = new ScriptEditor(script)
  const imports = new Imports(script.file, (name) => script.code.includes(name))
  const references = new References(analysis, imports, { isApplication: false })
  const rewrite = { analysis, script, editor, imports, references }
  const application = applicationFileOf(options)
  for (const node of intoCycles) {
    const specifier = quote(imports.specifierOf(application))
    if (node.type === 'CallExpression') editor.surround(node, `import(${specifier}).then(() => `, ')')
    else editor.insertBefore(node, [`import ${specifier};`])
  }
  if (usesApplication) imports.load(application)
  if (controllers.some(({ ownership }) => ownership === 'shared')) loadEveryApplication(rewrite)
  const setUp = usesResolver ? [emitUseHelperFiles(rewrite)] : []
  for (const installer of installers) setUp.push(`${references.internal(installer)}();`)
  for (const { kind, node } of codeAttributes) {
    editor.surround(node, ...markingText(kind, (name) => references.internal(name)))
  }
  rewriteClasses(rewrite, controllers)
  if (usesViews) bindUseViews(rewrite)
  editor.addImports(imports, setUp)
  return editor.result()
}

/** Code that belongs to no application then gets `ambiguous-application`, and not the views of the first to load. */
function loadEveryApplication({ analysis: { options }, imports }: ScriptRewrite): void {
  for (const index of instancesOf(options).keys()) imports.load(applicationFileOf(options, index))
}

function emitUseHelperFiles({ analysis, imports, references }: ScriptRewrite): string {
  const helperFiles = imports.add({ source: registryFileOf(analysis.options), exportName: 'helperFiles' })
  return `${references.internal('useHelperFiles')}(${helperFiles}, ${references.application('application')});`
}

function bindUseViews(rewrite: ScriptRewrite): void {
  const { analysis, script, editor, references } = rewrite
  if (ownershipOf(analysis.options, script.file) === 'shared') {
    loadEveryApplication(rewrite)
    return
  }
  for (const callee of findUseViewsCallees(script)) {
    editor.surround(callee, `${references.internal('withApplication')}(${references.application('application')}, `, ')')
  }
}

function rewriteClasses({ analysis, editor, references }: ScriptRewrite, controllers: LinkedController[]): void {
  const identityOf = ({ ownership, conventionalPath }: LinkedController): string[][] => [
    ...(ownership === 'shared' ? [] : [[`application: ${references.application('application')}`]]),
    ...(conventionalPath === undefined ? [] : [[`path: ${quote(conventionalPath)}`]]),
  ]

  for (const controller of controllers.filter(({ mixinCall }) => !mixinCall)) {
    const { node } = controller.value.path
    if (runsInRuntimeMode(analysis, controller)) {
      const identity = listOf('{', identityOf(controller), '}')
      editor.prependStaticBlock(node, enclose(`${references.internal('identify')}(this, `, identity, ');'))
    } else {
      editor.removeDeclarations(controller.declarationCalls, () => references.internal('recordArguments'))
      const compiled = emitCompiledClass(analysis, controller, references)
      editor.prependStaticBlock(node, enclose(`${references.internal('compile')}(this, `, compiled, ');'))
    }
  }

  for (const [call, made] of mixinCallsOf(controllers)) {
    const objects = made.map((each) =>
      runsInRuntimeMode(analysis, each)
        ? listOf('{', [['mode: "runtime"'], ...identityOf(each)], '}')
        : emitCompiledClass(analysis, each, references),
    )
    const moreArguments = objects.map((lines) => lines.join('\n')).join(', ')
    editor.wrap(call, references.internal('applyMixins'), moreArguments.split('\n'))
  }
}

/** The classes that each mixin call makes, outermost first. Inner calls come first. */
function mixinCallsOf(controllers: LinkedController[]): [t.Node, LinkedController[]][] {
  const calls = new Map<t.Node, LinkedController[]>()
  for (const outermost of controllers) {
    const call = outermost.mixinCall?.node
    if (!call) continue
    const made: LinkedController[] = []
    for (let each: LinkedController | undefined = outermost; each?.mixinCall?.node === call; each = each.parent)
      made.push(each)
    if (made.length > (calls.get(call)?.length ?? 0)) calls.set(call, made)
  }
  return [...calls].sort(([a], [b]) => (b.start ?? 0) - (a.start ?? 0) || (a.end ?? 0) - (b.end ?? 0))
}
