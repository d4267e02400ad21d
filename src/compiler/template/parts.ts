// The things that the analysis finds in a template. template.ts has the whole.
import type * as t from '@babel/types'
import type { Span, Tag } from './parse/scan.js'

/** A place where the generated code differs from the template's. */
export interface Occurrence extends Span {
  /** Code that starts with a bracket would continue the line before. */
  startsStatement?: boolean
  /** The name stands for both key and value, as in `{ title }`. */
  isShorthand?: boolean
}

/** How a value is used as data. An object's `property` is absent where it is computed. */
export type Reading = { as: 'tested' | 'printed' } | { as: 'object'; property: string | undefined }

/** One mention of a name that the template does not declare. */
export interface Use extends Occurrence {
  name: string
  /**
   * `value` may be passed on, and `object` is only looked into. `call` spans `name(`. `callee` is called in another
   * way: `name?.()`, or as a template tag. `property` spans `locals.name`.
   */
  kind: 'value' | 'object' | 'typeof' | 'call' | 'callee' | 'write' | 'property'
  argumentCount?: number
  /** The `typeof` is compared with `'undefined'`. */
  isPresenceTest?: boolean
  /** The call's first argument, where that is a literal string. */
  literal?: { text: string; offset: number }
  /** Present where the value is taken for data, which a helper can't be. */
  reading?: Reading
  /** For a test, where the code ends that it guards. */
  guardEnd?: number
  /** It runs the function or one that the function carries, or hands it to a method that may. */
  runsFunction?: boolean
}

/** An `include(…)`, or the bare name where it is passed around. */
export interface Include extends Occurrence {
  /** Absent where the name is computed. */
  literal?: { name: string; offset: number; localsStart: number | undefined }
  /** The end of the word `include`. */
  nameEnd: number
  /** The names of the locals that it passes, where they can all be read. */
  keys: string[] | undefined
  /** Where an `await` would stand. */
  place: 'top' | 'async-function' | 'function'
  isAwaited: boolean
  /** It stands under an `if`, or the like, so a render may never reach it. */
  isConditional: boolean
}

/** An output tag. The span is its expression's, which may end in a later tag. */
export interface Print extends Span {
  tag: Tag
  /** The free name whose result is printed, where the expression is one call. */
  callOf: string | undefined
  calls: PrintedCall[]
  /** It is in no function, and a statement may follow it. */
  canReturn: boolean
  /** Present where the expression is `items.map(…)`. */
  list?: { holdsText: boolean }
}

/** A call of a free name whose result is printed, as it is or joined into a plain string. */
export interface PrintedCall {
  name: string
  isJoined: boolean
}

/** An argument that writes text, and may be a block. */
export interface Block extends Span {
  /** The free name that must be a helper for it to be one: `card(…)`, or with `isMember`, `tag.div(…)`. */
  helper?: { name: string; isMember: boolean }
  isAsync: boolean
  /** For `{ key }` and `{ key() {} }`: the key, and the end of what precedes the value or the parameters. */
  property?: { key: string; methodKeyEnd?: number }
}

/** A call of a free name, or of a `method` of what that name's call gives its block: `f.submit()`. */
export interface Call extends Span {
  helper: string
  method: string | undefined
  /** Copies, in which the functions are empty. */
  args: t.Node[]
  /** Nothing uses its result. */
  isDropped: boolean
  /** Present where its result is taken for data, and is neither awaited nor all that a tag prints. */
  resultReading: Reading | undefined
}

/** Code that runs, or does not, by the outcome of a test that reads these `names`. */
export interface Guard extends Span {
  names: string[]
}

/** The options of an asset helper that decide which file is meant, where the call spells them out. */
export interface AssetOptionLiterals {
  type?: string
  extname?: string | false
  skipPipeline: boolean
}

/** A literal source that a view gives to an asset helper. */
export interface NamedAsset {
  helper: string
  source: string
  options: AssetOptionLiterals
}

export interface Rewrite extends Occurrence {
  code: string
}
