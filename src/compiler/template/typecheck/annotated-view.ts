// What the type check needs of a view's own text. It comes from the same pass that analyses the view for the build.
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import type { CompilerOptions } from '../../host.js'
import { memberName } from '../../read/syntax.js'
import { append } from '../../types/parts.js'
import { analyse } from '../analyse/analyse.js'
import { spanOf } from '../analyse/syntax.js'
import { syntaxRules } from '../lint/syntax/rules.js'
import type { Span } from '../parse/scan.js'
import type { Template } from '../template.js'
import { TemplateError, type TemplateProblem } from '../template-error.js'
import { blockResultsVisitor, blockWraps } from './block-results.js'
import type { CodeEdits, Wrap } from './code-edits.js'
import { guardsVisitor } from './guards.js'
import { looseStyleVisitor } from './loose-style.js'
import { stricterChecksVisitor } from './stricter-checks.js'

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
  /** For each name, the strings that the view compares it with. */
  comparedWith: Map<string, string[]>
}

/** A view that does not parse, as most do while they are being typed. */
export interface BrokenView {
  source: string
  template?: undefined
  problem: TemplateProblem
}

type Notes = Omit<AnnotatedView, 'source' | 'template'>

function notesVisitor(notes: Notes): Visitor {
  const noteComparison = (subject: t.Node | undefined, value: t.Node | null | undefined): void => {
    const name = t.isIdentifier(subject) ? subject.name : subject && memberName(subject)
    if (name !== undefined && t.isStringLiteral(value)) append(notes.comparedWith, name, value.value)
  }
  return {
    Program({ parent }) {
      notes.codeComments = ((parent as t.File).comments ?? []).map(spanOf)
    },
    Scopable({ scope }) {
      for (const name of Object.keys(scope.bindings)) notes.ownNames.add(name)
    },
    BinaryExpression({ node: { operator, left, right } }) {
      if (/^[=!]==?$/.test(operator))
        for (const [a, b] of [
          [left, right],
          [right, left],
        ])
          noteComparison(a, b)
    },
    SwitchStatement({ node }) {
      for (const { test } of node.cases) noteComparison(node.discriminant, test)
    },
  }
}

export function annotate(source: string, options: CompilerOptions): AnnotatedView | BrokenView {
  let notes!: Notes
  const blockResults = new Map<number, Wrap[]>()
  // The analysis starts again where a delimiter turns out to be inside a string.
  const visitorsOf = (template: Template): Visitor[] => {
    const edits: CodeEdits = { wraps: [], leaves: [] }
    notes = { edits, untypedVars: new Set(), ownNames: new Set(), codeComments: [], comparedWith: new Map() }
    blockResults.clear()
    return [
      ...syntaxRules(template),
      notesVisitor(notes),
      looseStyleVisitor(edits, notes.untypedVars),
      stricterChecksVisitor(edits, options),
      guardsVisitor(edits),
      blockResultsVisitor(blockResults),
    ]
  }
  try {
    const template = analyse(source, visitorsOf)
    notes.edits.wraps = blockWraps(template.blocks, blockResults).concat(notes.edits.wraps)
    return { ...notes, source, template }
  } catch (error) {
    if (error instanceof TemplateError) return { source, problem: error.problem }
    throw error
  }
}
