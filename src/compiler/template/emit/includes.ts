import { posix } from 'node:path'
import { memberAccess, quote } from '../../emit/imports.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { localsSignatureOf, needsInObject } from '../optimise/locals-as-arguments.js'
import { listDeclared } from '../parse/declared-locals.js'
import type { Include } from '../template.js'
import type { ViewModule } from './module.js'

/** The name of a view's function, as stack traces show it. */
export function functionHint({ name }: ViewEntry): string {
  return `view_${name}`
}

/** An expression for the view's text, from `render`, `locals` and the include's own locals, `given`. */
function callOf(module: ViewModule, index: ViewIndex, target: ViewEntry, callee: string, keys?: string[]): string {
  const template = index.templateOf(target)
  const declared = template?.declaration ? `, ${listDeclared(template.declaration)}` : ''
  const merged = (): string =>
    `${callee}(render, ${module.runtime('mergeLocals')}(render.view, given, locals${declared}))`
  if (!template || !keys || keys.some((key) => needsInObject(index, target, key))) return merged()
  const { parameters } = localsSignatureOf(template)
  const passed = parameters.slice(0, parameters.findLastIndex((each) => keys.includes(each)) + 1)
  const args = passed.map((each) => (keys.includes(each) ? memberAccess('given', each) : 'undefined'))
  const direct = `${callee}(${['render', 'locals', ...args].join(', ')})`
  // A local that is passed as `undefined` must still hide the includer's.
  const tests = args.filter((each) => each !== 'undefined').map((each) => `${each} !== undefined`)
  return tests.length > 0 ? `${tests.join(' && ')}\n    ? ${direct}\n    : ${merged()}` : direct
}

/** A function from an include's locals to the view's text. V8 inlines it, and then never makes their object. */
function adapterFor(module: ViewModule, target: ViewEntry, call: string): string {
  return module.once(`adapter ${call}`, () => {
    const name = module.imports.freeName(`include_${posix.basename(target.name)}`)
    module.functions.push(`function ${name}(render, locals, given) {\n  return ${call};\n}`)
    return name
  })
}

function emitComputed(module: ViewModule, include: Include, isAwaited: boolean): void {
  const { render, locals } = module.names
  const folder = quote(module.entry.path.replace(/[^/]*$/, ''))
  const includer = (): string => `${module.runtime('includer')}(${render}, ${locals}, ${folder}, ${isAwaited})`
  const name = module.constant(`includer ${isAwaited}`, 'include', includer)
  module.edits.replaceName({ ...include, end: include.nameEnd, name: 'include' }, name)
}

export function emitIncludes(module: ViewModule, index: ViewIndex, ownName: string): void {
  const { template, entry, edits, imports } = module
  const { render, locals } = module.names
  for (const include of template.includes) {
    const target = index.targetsOf(entry).get(include)
    const canAwait = include.place === 'async-function' || (include.place === 'top' && index.isAsync(entry))
    const addsAwait = canAwait && !include.isAwaited && (!target || index.isAsync(target))
    if (addsAwait) {
      edits.guard(include)
      edits.wrap(include, '(await ', ')')
    }
    if (!target) {
      emitComputed(module, include, addsAwait || include.isAwaited)
      continue
    }
    const from = { source: target.file, exportName: 'default' }
    const callee = target.file === entry.file ? ownName : imports.add(from, functionHint(target))
    const end = include.literal?.localsStart
    if (end === undefined) {
      edits.replace(include, `${callee}(${render}, ${locals})`)
    } else {
      const adapter = adapterFor(module, target, callOf(module, index, target, callee, include.keys))
      edits.replace({ start: include.start, end }, `${adapter}(${render}, ${locals}, `)
    }
  }
}
