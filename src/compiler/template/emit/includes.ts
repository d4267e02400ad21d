// Emits an include: a call of the included view's function where the name is literal, and a lookup where it is not.
//
//   <%- include('row', { event }) %>
//
//   _out += _unescaped(_include_row(_render, _locals, { event }));
//   …
//   function _include_row(render, locals, given) {
//     return given.event !== undefined
//       ? _view_row(render, locals, given.event)
//       : _view_row(render, _mergeLocals(render, given, locals));
//   }
import { posix } from 'node:path'
import { memberAccess, quote } from '../../emit/imports.js'
import { viewModuleId } from '../../host.js'
import { placedFile } from '../html/module-ids.js'
import type { ViewEntry } from '../link/view-index.js'
import { localsSignatureOf, needsInObject } from '../optimise/locals-as-arguments.js'
import { listDeclared } from '../parse/declared-locals.js'
import type { Include } from '../template.js'
import { functionHint, type ViewModule } from './module.js'
import { inheritedLocals } from './names.js'

/** The locals that standard helpers read for themselves, as `formWith` does the CSRF token. */
const HELPER_LOCALS = ['csrfToken', 'csrfParam', 'cspNonce']

/** An expression for the view's text, from `render`, `locals` and the include's own locals, `given`. */
function callOf(module: ViewModule, target: ViewEntry, callee: string, keys?: string[]): string {
  const { index } = module
  const template = index.templateOf(target)
  const declared = template?.declaration ? `, ${listDeclared(template.declaration)}` : ''
  const scope = (): string => `${module.runtime('mergeLocals')}(render, given, locals${declared})`
  if (!keys || keys.some((key) => HELPER_LOCALS.includes(key))) {
    return `${module.runtime('runWithLocals')}(render, ${callee}, ${scope()})`
  }
  const merged = (): string => `${callee}(render, ${scope()})`
  if (!template || keys.some((key) => needsInObject(index, target, key))) return merged()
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

function emitComputed(module: ViewModule, include: Include, locals: string, isAwaited: boolean): void {
  const args = [module.names.render, locals, quote(module.entry.path), ...(isAwaited ? ['/* isAwaited */ true'] : [])]
  const includer = (): string => `${module.runtime('includer')}(${args.join(', ')})`
  const name = module.constant(`includer ${isAwaited}`, 'include', includer)
  module.edits.replaceName({ ...include, end: include.nameEnd, name: 'include' }, name)
}

export function emitIncludes(module: ViewModule): void {
  const { entry, edits, imports, index } = module
  const { render, self } = module.names
  const locals = inheritedLocals(module)
  for (const { kind, site: include, target } of module.bound.viewCalls) {
    if (kind !== 'include') continue
    const canAwait = include.place === 'async-function' || (include.place === 'top' && index.isAsync(entry))
    const addsAwait = canAwait && !include.isAwaited && (!target || index.isAsync(target))
    if (addsAwait) {
      edits.guard(include)
      edits.wrap(include, '(await ', ')')
    }
    if (!target) {
      emitComputed(module, include, locals, addsAwait || include.isAwaited)
      continue
    }
    const place = module.escaping?.includePlaces.get(include.start)
    const from = { source: viewModuleId(placedFile(target.file, place), target.isView), exportName: 'default' }
    const callee =
      target.file === entry.file && place === module.escaping?.place ? self : imports.add(from, functionHint(target))
    const end = include.literal?.localsStart
    if (end === undefined) {
      edits.replace(include, `${callee}(${render}, ${locals})`)
    } else {
      const adapter = adapterFor(module, target, callOf(module, target, callee, include.keys))
      edits.replace({ start: include.start, end }, `${adapter}(${render}, ${locals}, `)
    }
  }
}
