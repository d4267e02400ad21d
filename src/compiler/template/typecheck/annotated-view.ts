// What the type check needs of a view's own text. It comes from the same pass that analyses the view for the build.
import { traverse } from '@babel/core'
import type { Visitor } from '@babel/traverse'
import type * as t from '@babel/types'
import { isRenderName } from '../../read/render-calls.js'
import { analyse } from '../analyse/analyse.js'
import { freeName, spanOf } from '../analyse/syntax.js'
import type { Span } from '../parse/scan.js'
import type { Template } from '../template.js'
import { TemplateError, type TemplateProblem } from '../template-error.js'
import { blockResults } from './block-results.js'
import type { CodeEdits } from './code-edits.js'
import { guardsVisitor } from './guards.js'
import { looseStyleVisitor } from './loose-style.js'
import { type RenderCall, readRenderCall } from './passed-locals.js'
import { stricterChecksVisitor } from './stricter-checks.js'
import { type TextArgument, textArgumentsVisitor } from './text-arguments.js'

export interface AnnotatedView {
  source: string
  template: Template
  /** The edits that depend on nothing else in the project. */
  edits: CodeEdits
  /** Top-level `var`s that are declared as `any` before the view's code. */
  untypedVars: Set<string>
  /** The names that it declares, in any scope. */
  ownNames: Set<string>
  /** Its JavaScript comments. */
  codeComments: Span[]
  /** Its calls of `render` and `renderAsync`, and of `include`, by their offsets. */
  renders: Map<number, RenderCall>
  includes: Map<number, RenderCall>
  /** By its offset, the names in the tests that decide whether an include runs. */
  testedAround: Map<number, string[]>
  textArguments: TextArgument[]
}

/** A view that does not parse, as most do while they are being typed. */
export interface BrokenView {
  source: string
  template?: undefined
  problem: TemplateProblem
}

type Notes = Omit<AnnotatedView, 'source' | 'template'>

function notesVisitor(notes: Notes): Visitor {
  return {
    Program({ parent }) {
      notes.codeComments = ((parent as t.File).comments ?? []).map(spanOf)
    },
    Scopable({ scope }) {
      for (const name of Object.keys(scope.bindings)) notes.ownNames.add(name)
    },
    CallExpression(path) {
      const name = freeName(path, path.node.callee)
      const calls = name === 'include' ? notes.includes : isRenderName(name) ? notes.renders : undefined
      calls?.set(path.node.start as number, readRenderCall(path.node))
    },
  }
}

export function annotate(source: string): AnnotatedView | BrokenView {
  const edits: CodeEdits = { wraps: [], leaves: [] }
  const notes: Notes = {
    edits,
    untypedVars: new Set(),
    ownNames: new Set(),
    codeComments: [],
    renders: new Map(),
    includes: new Map(),
    testedAround: new Map(),
    textArguments: [],
  }
  // The analysis starts again where a delimiter turns out to be inside a string.
  const restart: Visitor = {
    Program() {
      for (const list of [edits.wraps, edits.leaves, notes.textArguments]) list.length = 0
      for (const each of [notes.untypedVars, notes.ownNames, notes.renders, notes.includes]) each.clear()
    },
  }
  const blocks = blockResults()
  const visitors = [
    restart,
    notesVisitor(notes),
    looseStyleVisitor(edits, notes.untypedVars),
    stricterChecksVisitor(edits),
    guardsVisitor(edits, notes.testedAround),
    textArgumentsVisitor(notes.textArguments),
    blocks.visitor,
  ]
  try {
    const template = analyse(source, traverse.visitors.merge(visitors))
    edits.wraps = blocks.wrapsFor(template.blocks).concat(edits.wraps)
    return { ...notes, source, template }
  } catch (error) {
    if (error instanceof TemplateError) return { source, problem: error.problem }
    throw error
  }
}
