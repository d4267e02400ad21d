// Notes the code that runs only after a test, and the names that the test reads.
//
//   <% if (kind === 'note') { %>…<% } %>       the braces, after a test of "kind"
//   <% if (!locals.user) return %>…            the rest of the view, after a test of "user"
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { oncePer } from '../../once-per.js'
import { lastAtOrBelow } from '../../read/binary-search.js'
import { memberName } from '../../read/syntax.js'
import type { Guard, Template } from '../template.js'
import { leavesEarly } from './readings.js'
import { spanOf } from './syntax.js'

function namesIn(test: t.Node): string[] {
  const names: string[] = []
  const properties = new Set<t.Node>()
  t.traverseFast(test, (node) => {
    if (t.isIdentifier(node) && !properties.has(node)) names.push(node.name)
    if (!t.isMemberExpression(node) && !t.isOptionalMemberExpression(node)) return
    if (!node.computed) properties.add(node.property)
    if (t.isIdentifier(node.object, { name: 'locals' })) names.push(memberName(node) ?? 'locals')
  })
  return names
}

export function guardsVisitor({ guards }: Template): Visitor {
  const note = (test: t.Node, around: t.Node, start = spanOf(test).end): void =>
    void guards.push({ start, end: spanOf(around).end, names: namesIn(test) })
  return {
    Conditional({ node, parent }) {
      const branches = [node.consequent, node.alternate]
      note(node.test, branches.some((each) => t.isStatement(each) && leavesEarly(each)) ? parent : node)
    },
    LogicalExpression: ({ node }) => note(node.left, node),
    SwitchStatement: ({ node }) => note(node.discriminant, node),
    WhileStatement: ({ node }) => note(node.test, node),
    // `try { user.name } catch { … }` asks whether the value can be read.
    TryStatement: ({ node: { block } }) => note(block, block, spanOf(block).start),
  }
}

/** A guard with the names of those around it too. */
interface NestedGuard extends Guard {
  outer: NestedGuard | undefined
}

function innermostAt(offset: number, last: NestedGuard | undefined): NestedGuard | undefined {
  let guard = last
  while (guard && guard.end <= offset) guard = guard.outer
  return guard
}

const nestedGuardsOf = oncePer(({ guards }: Template): NestedGuard[] => {
  const nested: NestedGuard[] = []
  for (const { start, end, names } of guards.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const outer = innermostAt(start, nested.at(-1))
    nested.push({ start, end, outer, names: [...new Set([...(outer?.names ?? []), ...names])] })
  }
  return nested
})

/** The names in the tests that decide whether the code at an offset runs. */
export function namesTestedAt(template: Template, offset: number): string[] {
  const guards = nestedGuardsOf(template)
  const last = guards[lastAtOrBelow(guards.length, (index) => (guards[index] as Guard).start, offset)]
  return last && last.start <= offset ? (innermostAt(offset, last)?.names ?? []) : []
}
