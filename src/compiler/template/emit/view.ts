// Emits a template as an ES module, whose default export is a function from a render and its locals to text.
//
//   <p><%= name %></p>
//
//   export default function _view_greeting(_render, _locals, _name = _locals.name) {
//     let _out = "";
//     _out += "<p>";
//     …
//     return _out;
//   }
import { encode } from '@jridgewell/sourcemap-codec'
import type MagicString from 'magic-string'
import type { SourceMap } from '../../host.js'
import type { TemplateContext } from '../context.js'
import type { ModuleEscaping } from '../html/pages.js'
import type { ViewIndex } from '../link/view-index.js'
import type { OptimisedView } from '../optimise/optimiser.js'
import { indent, parenthesized } from './format.js'
import { emitIncludes } from './includes.js'
import { ViewModule } from './module.js'
import { Names } from './names.js'
import { emitOptimisedCalls } from './optimised-calls.js'
import { emitOutput } from './output.js'
import { emitInstallers } from './streaming.js'

function sourceMapOf(text: MagicString, file: string): SourceMap {
  const { names, mappings } = text.generateDecodedMap({ hires: 'boundary' })
  // A stack frame on a line with no mapping would be given to the module before this one in the bundle.
  const lines = mappings.map((segments) => (segments[0]?.[0] === 0 ? segments : [[0, 0, 0, 0], ...segments]))
  return { version: 3, sources: [file], sourcesContent: [text.original], names, mappings: encode(lines as never) }
}

export function emitView(
  optimised: OptimisedView,
  escaping: ModuleEscaping | undefined,
  source: string,
  index: ViewIndex,
  context: TemplateContext,
): { code: string; map: SourceMap } {
  const module = new ViewModule(optimised, escaping, index, context)
  const { entry, template } = module
  const { self, render, locals, scope, out } = module.names
  const names = new Names(module)
  const setUp = module.prologue.splice(0)
  if (escaping?.isOutOfPlace) setUp.push(`${module.runtime('renderedOutOfPlace')}();`)

  for (const rewrite of template.rewrites) module.edits.replace(rewrite, rewrite.code)
  emitOptimisedCalls(module)
  emitOutput(module, source)
  emitIncludes(module)
  names.emit()

  const installers = emitInstallers(module)
  const linker = module.linker.emit(render, scope)
  const prologue = [
    ...(optimised.mayReplaceHelpers ? [`${module.runtime('stopBinding')}(${render});`] : []),
    ...setUp,
    ...(linker?.statements ?? []),
    ...module.prologue,
    template.needsBuffer ? `const ${out} = { text: "" };` : `let ${out} = "";`,
  ]
  const parameters = parenthesized([render, locals, ...names.parameters()])
  const signature = `export default ${index.isAsync(entry) ? 'async ' : ''}function ${self}${parameters} {`
  const ending = `return ${out}${template.needsBuffer ? '.text' : ''};\n}`
  const text = module.edits.applyTo(source)
  text.prepend(
    [
      ...module.imports.lines(),
      ...installers,
      '',
      signature,
      ...prologue.map((line) => `  ${indent(line)}`),
      '  ',
    ].join('\n'),
  )
  text.append(`${[ending, ...(linker ? [linker.declaration] : []), ...module.functions].join('\n\n')}\n`)
  return { code: text.toString(), map: sourceMapOf(text, entry.file) }
}
