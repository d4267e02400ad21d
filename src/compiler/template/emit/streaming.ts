// Plugs `fragment` and `defer` into the runtime from the views that call them, and ends a page at its last wanted fragment.
//
//   <%= fragment('rows', block) %>      _render.fragments?.offerReturn(_view);
//                                       _write(_out, _escapeHtml(fragment('rows', block)));
//                                       if (_render.fragments?.mustReturn) return "";
import type { Print } from '../template.js'
import type { ViewModule } from './module.js'

const INSTALLERS = { fragment: 'useFragments', defer: 'useStreaming' }

/** Statements for the top level of the view's module. */
export function emitInstallers(module: ViewModule): string[] {
  return Object.entries(INSTALLERS).flatMap(([name, installer]) => {
    const { isCalled, kind } = module.bound.bindingOf(name)
    return isCalled && kind !== 'declared' ? [`${module.runtime(installer)}();`] : []
  })
}

/** What goes around the statement of an output tag that can return. The runtime throws to leave the view from any other tag. */
export function fragmentExitOf(module: ViewModule, { callOf }: Print): [before: string, after: string] {
  if (callOf !== 'fragment' || module.bound.bindingOf(callOf).kind !== 'built-in') return ['', '']
  const { render, self } = module.names
  return [`${render}.fragments?.offerReturn(${self}); `, `; if (${render}.fragments?.mustReturn) return ""`]
}
