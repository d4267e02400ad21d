// Moves text next to other text where nobody can tell, so that a render has fewer strings to join.
//
//   <td><% if (paid) { %>Yes<% } else { %>No<% } %></td>
//
//   if (paid) { _out += "<td>Yes</td>"; } else { _out += "<td>No</td>"; }
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { enclosingFunction } from '../analyse/syntax.js'
import { anchorOf } from '../parse/parse.js'
import type { Gap } from '../parse/scan.js'

/** The text on either side of an output tag, where it could as well be appended together with the tag's value. */
export type TextAround = Record<'before' | 'after', Gap | undefined>

/** What this pass reads of a template. `needsBuffer` is known only by the time of `finish`. */
export interface JoinedTemplate {
  gaps: Gap[]
  needsBuffer: boolean
}

/** Text that goes into branches is repeated in each. */
const MAX_COPIED = 200

/** The statements of each branch, where one of them always runs. */
function branchesOf(node: t.Node | null | undefined): t.Statement[][] | undefined {
  if (t.isBlockStatement(node)) return [node.body]
  if (!t.isIfStatement(node)) return undefined
  const [first, second] = [branchesOf(node.consequent), branchesOf(node.alternate)]
  return first && second && [...first, ...second]
}

/** The start of the call that a statement prints, if it is an output tag: those are parsed as `0, value`. */
function printedCallStart(node: t.Statement): number | undefined {
  const value =
    t.isExpressionStatement(node) && t.isSequenceExpression(node.expression) && node.expression.expressions[1]
  return value && t.isCallExpression(value) ? (value.start as number) : undefined
}

/** `finish` moves the text, and gives what then lies around each printed call, by the call's start. */
export function textJoiner(template: JoinedTemplate): {
  visitor: Visitor
  finish(writes: NodePath[]): Map<number, TextAround>
} {
  const gaps = new Map(template.gaps.filter(({ text }) => text).map((gap) => [anchorOf(gap), gap]))
  const lists: { statements: t.Statement[]; mayBeCaught: boolean }[] = []

  const textOf = (node: t.Node | undefined): Gap | undefined => {
    const gap = t.isEmptyStatement(node) ? gaps.get(node.start as number) : undefined
    return gap?.text ? gap : undefined
  }
  const doesSomething = (node: t.Node): boolean => !t.isEmptyStatement(node) || textOf(node) !== undefined

  /** The text that each branch starts or ends with, where all have some. */
  const edgesOf = (node: t.Node | undefined, side: 'find' | 'findLast'): Gap[] | undefined => {
    const edges = branchesOf(node)?.map((statements) => textOf(statements[side](doesSomething)))
    return edges?.every((edge) => edge !== undefined) ? edges : undefined
  }

  const move = (from: Gap, targets: Gap[] | undefined, join: (text: string) => string): void => {
    if (!targets || (targets.length > 1 && from.text.length > MAX_COPIED)) return
    for (const target of targets) target.text = join(target.text)
    from.text = ''
  }

  const joinIn = (all: t.Statement[], canPassCode: boolean): void => {
    const statements = all.filter(doesSomething)
    for (const [index, statement] of statements.entries()) {
      const gap = textOf(statement)
      if (!gap) continue
      const before = statements[index - 1]
      const adjacent = textOf(before)
      move(gap, adjacent ? [adjacent] : edgesOf(before, 'findLast'), (text) => text + gap.text)
      if (!gap.text || !canPassCode) continue
      let next = index + 1
      while (t.isVariableDeclaration(statements[next])) next++
      const later = textOf(statements[next])
      move(gap, later ? [later] : edgesOf(statements[next], 'find'), (text) => gap.text + text)
    }
  }

  const textAround = new Map<number, TextAround>()
  const noteTextAround = (all: t.Statement[], canPassCode: boolean): void => {
    const statements = all.filter(doesSomething)
    const shortTextAt = (index: number): Gap | undefined => {
      const gap = textOf(statements[index])
      return gap && gap.text.length <= MAX_COPIED ? gap : undefined
    }
    for (const [index, statement] of statements.entries()) {
      const start = printedCallStart(statement)
      if (start === undefined) continue
      textAround.set(start, { before: canPassCode ? shortTextAt(index - 1) : undefined, after: shortTextAt(index + 1) })
    }
  }

  return {
    visitor: {
      Block(path) {
        const mayBeCaught = path.findParent((outer) => outer.isTryStatement()) !== null
        lists.push({ statements: path.node.body, mayBeCaught })
      },
    },
    finish(writes) {
      // Text may wait until after some code only if that code can't write, and if its error would end the render.
      const functionsWrite = template.needsBuffer || writes.some((write) => enclosingFunction(write))
      for (const step of [joinIn, noteTextAround]) {
        for (const { statements, mayBeCaught } of lists) step(statements, !functionsWrite && !mayBeCaught)
      }
      return textAround
    },
  }
}
