import { posix } from 'node:path'
import { quote } from '../emit/imports.js'
import { RUNTIME_MODULE } from '../host.js'
import type { ViewSummary } from '../template/views.js'
import { type DtsBuilder, union } from './dts-builder.js'
import { relocateType } from './relocate.js'

/** A template can't import, so it has these of the package's types in scope. */
export const OWN_TYPES = ['SafeHtml', 'FormBuilder', 'Attributes']

/** The members of an interface by views' names. A view with no type is listed where it could hide one that has. */
function viewTable(
  views: ViewSummary[],
  typeOf: (view: ViewSummary) => string | undefined,
  otherwise: string,
): string[] {
  const types = views.map(typeOf)
  const typed = new Set(
    views.flatMap(({ names }, index) => (types[index] ? names : [])).map((name) => posix.basename(name)),
  )
  return views.flatMap(({ names }, index) =>
    names
      .filter((name) => typed.has(posix.basename(name)))
      .map((name) => `${quote(name)}: ${types[index] || otherwise}`),
  )
}

export function viewLocals(views: ViewSummary[], out: DtsBuilder): string[] {
  return viewTable(views, ({ locals, file }) => locals && relocateType(locals.type, file, out, ownType), '{}')
}

export function viewFragments(views: ViewSummary[]): string[] {
  return viewTable(views, ({ fragments = [] }) => union(fragments), 'string')
}

function ownType(name: string): string | undefined {
  return OWN_TYPES.includes(name) ? `import(${quote(RUNTIME_MODULE)}).${name}` : undefined
}
