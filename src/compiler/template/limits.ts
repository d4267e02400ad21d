import type * as t from '@babel/types'
import { VISITOR_KEYS } from '@babel/types'
import { TemplateError } from './problem.js'

export const MAX_BYTES = 8 * 1024 * 1024
/** A tag's syntax takes some kilobytes of memory while the view is compiled. */
export const MAX_TAGS = 200_000
/** Levels of syntax. A nested `if` takes two, and each `else if` one. Babel and the bundlers recurse on them. */
export const MAX_DEPTH = 400

export function tooManyTags(offset: number): TemplateError {
  return new TemplateError(offset, {
    code: 'template-too-large',
    message: `A view may have ${MAX_TAGS} tags, and this is one more.`,
    remedy: 'Split it into partials, or print its data in a loop.',
  })
}

export function tooDeep(offset: number): TemplateError {
  return new TemplateError(offset, {
    code: 'template-too-deep',
    message: `The code here is nested more than ${MAX_DEPTH} levels deep.`,
    remedy: 'Move the inner part to a partial or a helper.',
  })
}

export function checkDepth(root: t.Node): void {
  let level = [root]
  for (let depth = 0; level[0]; depth++) {
    if (depth > MAX_DEPTH) throw tooDeep(level[0].start ?? 0)
    level = level.flatMap((node) =>
      (VISITOR_KEYS[node.type] ?? []).flatMap((key) => Reflect.get(node, key) ?? []).filter(Boolean),
    )
  }
}
