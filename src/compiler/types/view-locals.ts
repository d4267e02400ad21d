import { posix } from 'node:path'
import { quote } from '../emit/imports.js'
import type { ViewSummary } from '../template/views.js'
import type { Declarations } from './declarations.js'
import { relocateType } from './relocate.js'
import { SAFE_HTML } from './signature.js'

/** The members of `ViewLocals`. A view that declares nothing is listed where it could hide one that does. */
export function viewLocals(views: ViewSummary[], out: Declarations): string[] {
  const declared = new Set(
    views.flatMap((view) => (view.locals ? namesOf(view) : []).map((name) => posix.basename(name))),
  )
  return views.flatMap((view) => {
    const names = namesOf(view).filter((name) => declared.has(posix.basename(name)))
    const type = view.locals
      ? relocateType(view.locals.type, view.file, out, (name) => (name === 'SafeHtml' ? SAFE_HTML : undefined))
      : '{}'
    return names.map((name) => `${quote(name)}: ${type}`)
  })
}

function namesOf({ name, file }: ViewSummary): string[] {
  return file.endsWith('.html.ejs') && !name.endsWith('.html') ? [name, `${name}.html`] : [name]
}
