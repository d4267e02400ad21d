// Calling a block gives its text, though the view's code returns nothing.
//
//   card('Today', () => { %>…<% })    →    card('Today', () => { … ;return $$any as SafeHtml})
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { enclosingFunction, spanOf } from '../analyse/syntax.js'
import type { Block } from '../template.js'
import { insertion, type Wrap } from './code-edits.js'
import { GENERATED } from './generated-names.js'

const TEXT = `${GENERATED.any} as SafeHtml`

/** Which functions are blocks is known only after the visit, so `wrapsFor` is told then. */
export function blockResults(): { visitor: Visitor; wrapsFor(blocks: Block[]): Wrap[] } {
  /** By where a function starts, the edits that make it return text. */
  const edits = new Map<number, Wrap[]>()
  const visitor: Visitor = {
    Program() {
      edits.clear()
    },
    Function({ node }) {
      const body = spanOf(node.body)
      const result = t.isBlockStatement(node.body)
        ? insertion(body.end - 1, `;return ${TEXT}`)
        : { ...body, before: '(void (', after: `), ${TEXT})` }
      edits.set(spanOf(node).start, [result])
    },
    ReturnStatement(path) {
      const owner = path.node.argument ? undefined : enclosingFunction(path)
      const afterKeyword = spanOf(path.node).start + 'return'.length
      if (owner) edits.get(spanOf(owner.node).start)?.push(insertion(afterKeyword, ` ${TEXT}\n`))
    },
  }
  const wrapsOf = ({ start, end, property }: Block): Wrap[] => {
    const byName = { start, end, before: '(', after: ' as any as (...args: any[]) => SafeHtml)' }
    // `{ key }` has no room for a cast.
    return edits.get(start) ?? (property ? [] : [byName])
  }
  return { visitor, wrapsFor: (blocks) => blocks.flatMap(wrapsOf) }
}
