// The order in which a template may write its text, as a graph. It is plain data, so the syntax tree need not be kept.
//
//   <p><% if (a) { %>Hi<% } %><%= b %>        "<p>" ─┬─ "Hi" ─┬─ print b
//                                                    └────────┘
import type { Gap, Tag } from '../../parse/scan.js'
import type { Block } from '../../parts.js'

/** `name` is absent where the callee is no free name or method of one. `literal` is the first argument. */
export interface CallValue {
  kind: 'call'
  offset: number
  name: string | undefined
  method: string | undefined
  literal: string | undefined
  /** What the objects among its arguments spell out. */
  options: Map<string, Value> | undefined
}

/** What the source tells of a value. `falsy` is the left of `&&`. A `variable` is the template's own, or its result. */
export type Value =
  | { kind: 'literal'; text: string; isString?: boolean }
  | { kind: 'name' | 'variable'; name: string }
  | { kind: 'falsy' | 'other' }
  | CallValue

export interface TextStep {
  kind: 'text'
  gap: Gap
  /** As it was written. The optimiser moves text between gaps. */
  text: string
  /** How many of the routine's branches and loops it is in. */
  depth: number
  next: Step[]
}

export interface PrintStep {
  kind: 'print'
  tag: Tag
  /** It prints one of these. */
  values: Value[]
  /** What those are joined from. */
  parts: Value[]
  /** Its expression ends in a later tag. */
  holdsText: boolean
  next: Step[]
}

export interface BlockStep {
  kind: 'block'
  routine: Routine
  block: Block
  /** The call that it is given to. */
  call: CallValue | undefined
  next: Step[]
}

/** Only a `join` has more than one step before it. */
export type Step =
  TextStep | PrintStep | BlockStep | { kind: 'call'; routine: Routine; next: Step[] } | { kind: 'join'; next: Step[] }

/** The template's own code, or a function in it. */
export interface Routine {
  start: Step
  end: Step
}

export interface Flow {
  main: Routine
  /** The functions that hold text. Some may be called from nowhere in the template. */
  functions: Routine[]
  /** For `<%- %>`: the parts of all that each variable may hold, and under `name()`, that each function may return. */
  variables: Map<string, Value[]>
}

/** The text that always comes right after a step, where there is some. */
export function textAfter({ next }: Step): string | undefined {
  const [only, other] = next
  return only?.kind === 'text' && !other ? only.text : undefined
}
