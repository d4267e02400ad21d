// Reads a template's text into a `Template`: its tags, and all that the later phases need to know of its code.
//
//   <% for (const row of rows) { %><%- include('row', { row }) %><% } %>
//
//   { uses: [{ name: 'rows', … }], includes: [{ literal: { name: 'row' }, keys: ['row'], … }], prints: […], … }
import { traverse } from '@babel/core'
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { markingsInView } from '../../code-attributes.js'
import type { Flow } from '../html/flow/flow.js'
import { readFlow } from '../html/flow/read-flow.js'
import { type OptimiserFacts, optimiserPass } from '../optimise/facts.js'
import { readLocalsDeclaration } from '../parse/declared-locals.js'
import { anchorOf, parseTemplate, statementStartOf } from '../parse/parse.js'
import { type Scan, scan } from '../parse/scan.js'
import type { Template } from '../template.js'
import { TemplateError } from '../template-error.js'
import { assetsVisitor } from './assets.js'
import { noteBlocks } from './blocks.js'
import { callsVisitor } from './calls.js'
import { coercionVisitor } from './coercion.js'
import { droppedValuesVisitor } from './dropped.js'
import { guardsVisitor } from './guards.js'
import { mapCallbackOf, printedCallsIn } from './printed-calls.js'
import { noteOwnName, sloppyVisitor } from './sloppy.js'
import { enclosingFunction, freeName, isVariable, spanOf } from './syntax.js'
import { noteFreeName } from './uses.js'

/** Finds the statements that stand for text and for output tags. */
function notePrints(file: t.File, template: Template): { visitor: Visitor; writes: NodePath[]; finish(): void } {
  const texts = new Map(template.gaps.filter(({ text }) => text).map((gap) => [anchorOf(gap), gap]))
  const tags = new Map(template.tags.filter(({ kind }) => kind !== 'code').map((tag) => [statementStartOf(tag), tag]))
  const tagEnds = new Set(template.tags.map(({ end }) => end))
  const writes: NodePath[] = []
  const prints = new Set<t.Node>()
  const refuseTagEnd = ({ node }: NodePath): void => {
    const { start, end } = spanOf(node)
    for (let offset = start; offset < end; offset++)
      if (tagEnds.has(offset)) throw new TemplateError(offset, problems.tagEndsInExpression())
  }

  const visitor: Visitor = {
    StringLiteral: refuseTagEnd,
    DirectiveLiteral: refuseTagEnd,
    TemplateElement: refuseTagEnd,
    EmptyStatement(path) {
      if (path.inList && texts.delete(path.node.start as number)) writes.push(path)
    },
    ExpressionStatement(path) {
      const { start, expression } = path.node
      const tag = tags.get(start as number)
      if (!tag || !t.isSequenceExpression(expression)) return
      const next = path.inList ? (path.container as t.Node[])[(path.key as number) + 1] : undefined
      if (next && !t.isEmptyStatement(next) && (next.start as number) < tag.end) {
        throw new TemplateError(next.start as number, problems.statementInOutputTag())
      }
      const value = expression.expressions[1] as t.Expression
      const callback = mapCallbackOf(value)
      tags.delete(start as number)
      writes.push(path)
      prints.add(path.node)
      template.prints.push({
        start: value.start as number,
        end: expression.end as number,
        tag,
        callOf: t.isCallExpression(value) ? freeName(path, value.callee) : undefined,
        calls: printedCallsIn(path, value),
        canReturn: path.inList && !enclosingFunction(path),
        list: callback && { holdsText: (callback.end as number) > tag.end },
      })
    },
  }

  const finish = (): void => {
    const comments = (file.comments ?? []).map(spanOf)
    let index = 0
    for (const offset of [...texts.keys(), ...tags.keys()].sort((a, b) => a - b)) {
      while ((comments[index]?.end ?? Infinity) <= offset) index++
      if (offset < (comments[index]?.start ?? Infinity)) throw new TemplateError(offset, problems.tagEndsInExpression())
    }
    noteBlocks(writes, prints, template)
  }
  return { visitor, writes, finish }
}

function namesVisitor(template: Template): Visitor {
  const noteAwait = (path: NodePath): void => {
    template.awaits ||= !enclosingFunction(path)
  }
  return {
    Program({ scope }) {
      for (const [name, { kind }] of Object.entries(scope.bindings)) if (kind === 'var') template.vars.add(name)
      // In EJS `locals` is a parameter, so `var locals` keeps its value.
      template.usesLocalsObject = template.vars.delete('locals')
    },
    Identifier(path) {
      const isOwn = path.key === 'label' || (isVariable(path) && path.scope.getBinding(path.node.name))
      if (!isOwn && !isVariable(path)) return
      template.identifiers.add(path.node.name)
      if (isOwn) noteOwnName(path, template)
      else noteFreeName(path, template)
    },
    AwaitExpression: noteAwait,
    ForOfStatement(path) {
      if (path.node.await) noteAwait(path)
    },
    ReturnStatement(path) {
      const { argument } = path.node
      if (enclosingFunction(path)) return
      template.returns.push({ ...spanOf(path.node), argument: argument ? spanOf(argument) : undefined })
    },
  }
}

/** Further visitors for the one pass over a template's tree. */
export type VisitorsOf = (template: Template) => Visitor[]

function analyseScan(source: string, scanned: Scan, visitorsOf: VisitorsOf): Template {
  const file = parseTemplate(source, scanned)
  const template: Template = {
    tags: scanned.tags,
    gaps: scanned.gaps,
    comments: scanned.comments,
    directives: scanned.directives,
    declaration: readLocalsDeclaration(source, scanned.comments),
    prints: [],
    uses: [],
    includes: [],
    blocks: [],
    calls: [],
    guards: [],
    droppedValues: [],
    builderReads: [],
    unawaitedWriters: [],
    mistakes: [],
    assets: [],
    codeAttributes: markingsInView(file).map(({ kind, node }) => ({ ...spanOf(node), kind })),
    coerced: [],
    // A comment may span tags, or hold an annotation that a bundler would act on.
    rewrites: (file.comments ?? []).map((comment) => ({
      ...spanOf(comment),
      code: /[\r\n\u2028\u2029]/.test(comment.value) ? '\n' : ' ',
    })),
    reserved: [],
    blockFunctions: [],
    internals: [],
    returns: [],
    vars: new Set(),
    identifiers: new Set(),
    usesLocalsObject: false,
    copiesLocals: false,
    needsBuffer: false,
    awaits: false,
    // The optimiser gives these once it has seen the rest.
    facts: {} as OptimiserFacts,
    flow: {} as Flow,
  }
  const prints = notePrints(file, template)
  const optimiser = optimiserPass(template)
  const visitors = [
    prints.visitor,
    optimiser.visitor,
    namesVisitor(template),
    sloppyVisitor(template),
    coercionVisitor(template),
    droppedValuesVisitor(template),
    callsVisitor(template),
    guardsVisitor(template),
    assetsVisitor(template),
    ...visitorsOf(template),
  ]
  traverse(file, traverse.visitors.merge(visitors))
  prints.finish()

  const free = new Set(template.uses.filter(({ kind }) => kind !== 'property').map(({ name }) => name))
  template.blockFunctions = template.blockFunctions.filter(({ name }) => free.has(name))
  template.needsBuffer ||= template.internals.some(({ name }) => name === '__append')
  template.copiesLocals =
    template.usesLocalsObject ||
    template.blockFunctions.length > 0 ||
    template.uses.some(({ kind }) => kind === 'write')
  template.flow = readFlow(file, template)
  template.facts = optimiser.finish(prints.writes)
  return template
}

/** Reads a template, or throws a `TemplateError`. `visitorsOf` may be asked twice, and then the last counts. */
export function analyse(source: string, visitorsOf: VisitorsOf): Template {
  // EJS's own split comes first, so that whatever it accepts keeps its meaning.
  const errors: TemplateError[] = []
  for (const skipStrings of [false, true]) {
    try {
      return analyseScan(source, scan(source, skipStrings), visitorsOf)
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error
      errors.push(error)
    }
  }
  const [first, second] = errors as [TemplateError, TemplateError]
  // The reading that got further is the likelier one.
  throw second.problem.offset > first.problem.offset ? second : first
}
