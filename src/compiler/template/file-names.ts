import type { Problem } from '../diagnostics.js'
import type { ViewEntry } from './catalog.js'

/** In an import, bundlers take these for a query, a loader and a folder. */
const BUNDLER_SYNTAX = /[?!\\]/

export function problemWithName({ name }: ViewEntry): Problem | undefined {
  const [character] = BUNDLER_SYNTAX.exec(name) ?? []
  if (character) {
    const message = `A view's path can't hold "${character}", to which bundlers give a meaning of their own.`
    return { code: 'bad-view-name', message, remedy: 'Rename the file or its folder.' }
  }
  // The catalog drops `.html` from a name unless another view has the result.
  if (!name.endsWith('.html')) return undefined
  return {
    code: 'duplicate-view',
    severity: 'warning',
    message: `"${name.slice(0, -'.html'.length)}" means the .ejs file beside this one, and never this one.`,
    remedy: `Remove one of the two, or render this one as "${name}".`,
  }
}
