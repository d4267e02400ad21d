import type * as t from '@babel/types'
import { VISITOR_KEYS } from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { TemplateError } from '../template-error.js'

export const MAX_BYTES = 8 * 1024 * 1024
/** A tag's syntax takes some kilobytes of memory while the view is compiled. */
export const MAX_TAGS = 200_000
/** Levels of syntax. A nested `if` takes two, and each `else if` one. Babel and the bundlers recurse on them. */
export const MAX_DEPTH = 400

export function checkDepth(root: t.Node): void {
  let level = [root]
  for (let depth = 0; level[0]; depth++) {
    if (depth > MAX_DEPTH) throw new TemplateError(level[0].start ?? 0, problems.tooDeep(MAX_DEPTH))
    level = level.flatMap((node) =>
      (VISITOR_KEYS[node.type] ?? []).flatMap((key) => Reflect.get(node, key) ?? []).filter(Boolean),
    )
  }
}
