// Rewrites one of the user's files: its controllers, its mixin calls, and the imports that they need.
import type * as t from '@babel/types'
import type { Analysis } from '../analysis.js'
import { APPLICATION_FILE, REGISTRY_FILE, type SourceMap } from '../host.js'
import type { LinkedController } from '../link/linker.js'
import type { Script } from '../read/script.js'
import { Imports, quote } from './imports.js'
import { ScriptEditor } from './script-editor.js'
import { TableEntries } from './table-entries.js'
import { emitCompiledClass } from './view-class.js'

export interface ScriptPlan {
  script: Script
  controllers: LinkedController[]
  /** The imports that may be first to lead into a cycle of helpers and controllers. */
  intoCycles: t.Node[]
}

export function runsInRuntimeMode({ options }: Analysis, controller: LinkedController): boolean {
  return options.mode === 'runtime' || controller.fallback !== undefined
}

export function needsResolver(analysis: Analysis, script: Script, controllers: LinkedController[]): boolean {
  return controllers.some((each) => runsInRuntimeMode(analysis, each)) || script.code.includes('.modulesForHelpers(')
}

/** `undefined` where the file needs no change. */
export function emitScript(analysis: Analysis, plan: ScriptPlan): { code: string; map: SourceMap } | undefined {
  const { script, controllers, intoCycles } = plan
  const usesResolver = needsResolver(analysis, script, controllers)
  const [firstStatement] = script.ast.program.body
  if (!firstStatement || (controllers.length === 0 && intoCycles.length === 0 && !usesResolver)) return undefined

  const { root } = analysis.options
  const application = `${root}/${APPLICATION_FILE}`
  const editor = new ScriptEditor(script)
  const imports = new Imports(script.file, (name) => script.code.includes(name))
  const tableEntries = new TableEntries(analysis, imports, false)
  for (const node of intoCycles) {
    const specifier = quote(imports.specifierOf(application))
    if (node.type === 'CallExpression') editor.surround(node, `import(${specifier}).then(() => `, ')')
    else editor.insertBefore(node, [`import ${specifier};`])
  }
  if (controllers.length > 0 || (usesResolver && analysis.cyclicFiles.size > 0)) imports.load(application)
  if (usesResolver) {
    const helperFiles = imports.add({ source: `${root}/${REGISTRY_FILE}`, exportName: 'helperFiles' })
    const first = script.ast.program.body.find(({ type }) => type !== 'ImportDeclaration') ?? firstStatement
    editor.insertBefore(first, [`${tableEntries.internal('useHelperFiles')}(${helperFiles});`])
  }

  const compiled = (controller: LinkedController): string[] => [
    '{',
    ...emitCompiledClass(analysis, controller, tableEntries, imports).map((line) => `  ${line}`),
    '}',
  ]
  const pathOf = ({ conventionalPath }: LinkedController): string =>
    conventionalPath === undefined ? 'undefined' : quote(conventionalPath)

  for (const controller of controllers.filter(({ origin }) => !origin)) {
    const { node } = controller.value.path
    if (runsInRuntimeMode(analysis, controller)) {
      if (controller.conventionalPath === undefined) continue
      editor.prependStaticBlock(node, [`${tableEntries.internal('setPath')}(this, ${pathOf(controller)});`])
    } else {
      editor.removeDeclarations(controller.declarations, () => tableEntries.internal('recordArguments'))
      const lines = `${tableEntries.internal('compile')}(this, ${compiled(controller).join('\n')});`
      editor.prependStaticBlock(node, lines.split('\n'))
    }
  }

  for (const [call, made] of mixinCallsOf(controllers)) {
    const specs = made.map((each) => (runsInRuntimeMode(analysis, each) ? pathOf(each) : compiled(each).join('\n')))
    editor.wrap(call, tableEntries.internal('applyMixins'), specs.join(', ').split('\n'))
  }

  const lines = imports.lines()
  if (lines.length > 0) editor.appendImports(lines)
  return editor.result()
}

/** The classes that each mixin call makes, outermost first. Inner calls come first. */
function mixinCallsOf(controllers: LinkedController[]): [t.Node, LinkedController[]][] {
  const calls = new Map<t.Node, LinkedController[]>()
  for (const outermost of controllers) {
    const call = outermost.origin?.node
    if (!call) continue
    const made: LinkedController[] = []
    for (let each: LinkedController | undefined = outermost; each?.origin?.node === call; each = each.parent)
      made.push(each)
    if (made.length > (calls.get(call)?.length ?? 0)) calls.set(call, made)
  }
  return [...calls].sort(([a], [b]) => (b.start ?? 0) - (a.start ?? 0) || (a.end ?? 0) - (b.end ?? 0))
}
