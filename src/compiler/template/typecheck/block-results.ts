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

/** `edits` gets, by where each function starts, the edits that would make it return text. */
export function blockResultsVisitor(edits: Map<number, Wrap[]>): Visitor {
  return {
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
}

/** Which functions are blocks is known only after the visit. */
export function blockWraps(blocks: Block[], edits: Map<number, Wrap[]>): Wrap[] {
  return blocks.flatMap(({ start, end, property }) => {
    const byName = { start, end, before: '(', after: ' as any as (...args: any[]) => SafeHtml)' }
    // `{ key }` has no room for a cast.
    return edits.get(start) ?? (property ? [] : [byName])
  })
}
