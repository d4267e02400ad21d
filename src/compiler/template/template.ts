// What is known of a template from its own text. It is plain data, so the syntax tree need not be kept.

import type { Marking } from '../code-attributes.js'
import type { Flow } from './html/flow/flow.js'
import type { OptimiserFacts } from './optimise/facts.js'
import type { LocalsDeclaration } from './parse/declared-locals.js'
import type { Directive, Gap, Span, Tag } from './parse/scan.js'
import type { Block, Call, Guard, Include, NamedAsset, Occurrence, Print, Rewrite, Use } from './parts.js'
import type { TemplateProblem } from './template-error.js'

export type * from './parts.js'

export interface Template {
  tags: Tag[]
  gaps: Gap[]
  /** The text of each `<%# %>` tag. */
  comments: Span[]
  directives: Directive[]
  declaration: LocalsDeclaration | undefined
  prints: Print[]
  uses: Use[]
  includes: Include[]
  blocks: Block[]
  calls: Call[]
  guards: Guard[]
  /** Code that is there only for a value which nothing uses. */
  droppedValues: { offset: number; isCallbackResult: boolean }[]
  /** Properties that are taken for data, of what a helper gives its block. */
  builderReads: { helper: string; property: string; offset: number }[]
  /** Where a function is mentioned whose text comes too late for the page. */
  unawaitedWriters: number[]
  /** What the lint's rules of syntax have found. */
  mistakes: TemplateProblem[]
  assets: (NamedAsset & { offset: number })[]
  /** Properties of literals that would be attributes that run code. */
  codeAttributes: (Span & Pick<Marking, 'kind'>)[]
  /** Values that the template's own code makes text of, where a promise would go unnoticed. */
  coerced: Span[]
  /** Changes that depend on nothing else. */
  rewrites: Rewrite[]
  /** Mentions of the template's own variables whose names a module reserves. */
  reserved: (Occurrence & { name: string })[]
  /** Functions declared in a block, which sloppy code can call after it. */
  blockFunctions: (Span & { name: string })[]
  /** Mentions of EJS's own `escapeFn` and `__append`. */
  internals: (Occurrence & { name: string })[]
  /** The `return`s of the template itself. */
  returns: (Span & { argument: Span | undefined })[]
  /** Its top-level `var`s, which start with the value of the local of that name. */
  vars: Set<string>
  /** Every identifier in it, for generated names to avoid. */
  identifiers: Set<string>
  /** It uses `locals` other than to read one property. */
  usesLocalsObject: boolean
  /** It can change its locals, and so works on a copy. */
  copiesLocals: boolean
  /** A function may write while a value is worked out, or as a block. */
  needsBuffer: boolean
  awaits: boolean
  flow: Flow
  facts: OptimiserFacts
}
