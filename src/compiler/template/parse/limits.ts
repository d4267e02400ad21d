import type * as t from '@babel/types'
import { VISITOR_KEYS } from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { TemplateError } from '../template-error.js'
import { type Token, tokensOf } from './lexer.js'

export const MAX_BYTES = 8 * 1024 * 1024
/** A tag's syntax takes some kilobytes of memory while the view is compiled. */
export const MAX_TAGS = 200_000
/** In the code of all its tags. With this many, and as many tags, compiling a view fits in a heap of 1 GB. */
export const MAX_TOKENS = 300_000
/** Levels of syntax. A nested `if` takes two, and each `else if` one. Babel and the bundlers recurse on them. */
export const MAX_DEPTH = 400

/** The lexer takes a template literal for one token, though its holes may hold any amount of code. */
function weightOf(code: string, { kind, start, end }: Token): number {
  if (kind === 'blank') return code[start] === '/' ? 1 : 0
  if (kind !== 'string' || code[start] !== '`') return 1
  const text = code.slice(start, end)
  const firstHole = text.indexOf('${')
  return firstHole < 0 ? 1 : (text.slice(firstHole).match(/[\w$]+|\S/g)?.length ?? 1)
}

/** Runs before the parser, whose tree for too much code would itself exhaust the memory. */
export function checkAmountOfCode(source: string, tags: Pick<Token, 'start' | 'end'>[]): void {
  if (source.length <= MAX_TOKENS) return
  let count = 0
  for (const { start, end } of tags) {
    const code = source.slice(start, end)
    for (const token of tokensOf(code)) {
      count += weightOf(code, token)
      if (count > MAX_TOKENS) throw new TemplateError(start + token.start, problems.tooMuchCode(MAX_TOKENS))
    }
  }
}

export function checkDepth(root: t.Node): void {
  let level = [root]
  for (let depth = 0; level[0]; depth++) {
    if (depth > MAX_DEPTH) throw new TemplateError(level[0].start ?? 0, problems.tooDeep(MAX_DEPTH))
    level = level.flatMap((node) =>
      (VISITOR_KEYS[node.type] ?? []).flatMap((key) => Reflect.get(node, key) ?? []).filter(Boolean),
    )
  }
}
