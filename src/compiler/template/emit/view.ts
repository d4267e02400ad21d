import type { SourceMap } from '../../host.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'
import { emitIncludes, functionHint } from './includes.js'
import { ViewModule } from './module.js'
import { type NameResolution, Names } from './names.js'
import { emitOutput } from './output.js'

/** Works out the module's links at most once per render, however often the template runs in it. */
function emitLinks(module: ViewModule): string[] {
  if (module.links.length === 0) return []
  const { render, view, controller, linked } = module.names
  const links = module.imports.freeName('links')
  const link = module.imports.freeName('link')
  module.functions.push(
    // A `var` that is set on first use, since in an import cycle a view may run before its module has.
    `var ${links};`,
    [
      `function ${link}(${render}) {`,
      `  const { view: ${view}, controller: ${controller} } = ${render};`,
      `  return ${links} = ${module.runtime('refreshHelperCache')}(${links}, ${render}, [`,
      ...module.links.map((expression) => `    ${expression},`),
      '  ]);',
      '}',
    ].join('\n'),
  )
  return [`const ${linked} = (${links}?.serial === ${render}.serial ? ${links} : ${link}(${render})).linked;`]
}

/** A template as an ES module, whose default export is a function from a render and its locals to text. */
export function emitView(
  entry: ViewEntry,
  source: string,
  template: Template,
  index: ViewIndex,
  resolveName: (name: string) => NameResolution,
): { code: string; map: SourceMap } {
  const module = new ViewModule(entry, template)
  const { render, view, controller, locals, out } = module.names
  const ownName = module.imports.freeName(functionHint(entry))
  const names = new Names(module, resolveName)

  for (const rewrite of template.rewrites) module.edits.replace(rewrite, rewrite.code)
  emitOutput(module, names, source)
  emitIncludes(module, index, ownName)
  names.emit()

  const prologue = [
    `const { view: ${view}, controller: ${controller} } = ${render};`,
    ...emitLinks(module),
    ...module.prologue,
    template.needsBuffer ? `const ${out} = { text: "" };` : `let ${out} = "";`,
  ]
  const parameters = [render, locals, ...names.parameters()].join(', ')
  const signature = `export default ${index.isAsync(entry) ? 'async ' : ''}function ${ownName}(${parameters}) {`
  const text = module.edits.applyTo(source)
  text.prepend([...module.imports.lines(), '', signature, ...prologue.map((line) => `  ${line}`), '  '].join('\n'))
  text.append([`return ${out}${template.needsBuffer ? '.text' : ''};\n}`, ...module.functions].join('\n\n'))
  text.append('\n')
  const { names: mapNames, mappings } = text.generateMap({ hires: 'boundary' })
  const map = { version: 3, sources: [entry.file], sourcesContent: [source], names: mapNames, mappings }
  return { code: text.toString(), map }
}
