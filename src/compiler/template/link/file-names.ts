import * as problems from '../../../diagnostics/build/view-names.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import type { ViewEntry } from './view-index.js'

/** In an import, bundlers take these for a query, a loader and a folder. */
const BUNDLER_SYNTAX = /[?!\\]/

export function problemWithName({ name }: ViewEntry): Problem | undefined {
  const [character] = BUNDLER_SYNTAX.exec(name) ?? []
  if (character) return problems.badViewName(character)
  // The index drops `.html` from a name unless another view has the result.
  return name.endsWith('.html') ? problems.duplicateView(name.slice(0, -'.html'.length), name) : undefined
}
