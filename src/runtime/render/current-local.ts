// Lets a standard helper read a local, as `formWith` does `csrfToken`.
import type { View } from '../view.js'
import type { Scope } from './locals.js'
import { sharedLocalsOf } from './page.js'
import { PARTIAL_LOCALS, RENDER, type Render, type Template } from './state.js'

/** Runs a partial or an include so that the helpers which it calls can read its locals, with `currentLocal`. */
export function runWithLocals(render: Render, template: Template, locals: Scope): string | Promise<string> {
  const { view } = render
  view[PARTIAL_LOCALS] ??= []
  const running = view[PARTIAL_LOCALS]
  const leave = (): unknown => running.splice(running.lastIndexOf(locals), 1)
  let text: string | Promise<string> = ''
  running.push(locals)
  try {
    text = template(render, locals)
    return typeof text === 'string' ? text : text.finally(leave)
  } finally {
    if (typeof text === 'string') running.pop()
  }
}

function findIn(layers: (object | undefined)[] | undefined, name: string): unknown {
  const holder = layers?.findLast(
    (layer) => layer && Object.hasOwn(layer, name) && (layer as Scope)[name] !== undefined,
  )
  return (holder as Scope | undefined)?.[name]
}

/** A local of the page, or outside a page, of the request. */
export function currentLocalOfPage(view: View | undefined, name: string): unknown {
  const render = view?.[RENDER]
  return render ? render.locals[name] : findIn(sharedLocalsOf(view?.controller), name)
}

/** A local for a helper to read: the innermost partial's, else the page's. */
export function currentLocal(view: View | undefined, name: string): unknown {
  const ofPartial = findIn(view?.[PARTIAL_LOCALS], name)
  return ofPartial !== undefined ? ofPartial : currentLocalOfPage(view, name)
}
