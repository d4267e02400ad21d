import { posix } from 'node:path'
import { quote } from '../emit/imports.js'
import { RUNTIME_MODULE } from '../host.js'
import type { ViewSummary } from '../template/views.js'
import type { DtsBuilder } from './dts-builder.js'
import { relocateType } from './relocate.js'

/** A template can't import, so it has these of the package's types in scope. */
export const OWN_TYPES = ['SafeHtml', 'FormBuilder', 'Attributes']

/** The members of `ViewLocals`. A view that declares nothing is listed where it could hide one that does. */
export function viewLocals(views: ViewSummary[], out: DtsBuilder): string[] {
  const declared = new Set(views.flatMap((view) => (view.locals ? view.names : []).map((name) => posix.basename(name))))
  return views.flatMap((view) => {
    const names = view.names.filter((name) => declared.has(posix.basename(name)))
    const type = view.locals ? relocateType(view.locals.type, view.file, out, ownType) : '{}'
    return names.map((name) => `${quote(name)}: ${type}`)
  })
}

function ownType(name: string): string | undefined {
  return OWN_TYPES.includes(name) ? `import(${quote(RUNTIME_MODULE)}).${name}` : undefined
}
