// TypeScript text that remembers which parts came from the view, in the tuples of TypeScript's content mapper protocol.
import type { Span } from '../parse/scan.js'

/** The editor features that a mapping takes part in. Diagnostics use every mapping. */
export const FEATURES = {
  none: 0,
  completion: 4,
  definition: 8,
  /** Finding references, highlighting them and renaming. */
  references: 64 | 128 | 256,
  rename: 256,
  /** TypeScript would format the generated code, and not the markup, so formatting is left out. */
  all: 0xfffff & ~2048,
} as const

const VERBATIM = 0
const ATOM = 1
const IGNORE = 0
const EXPECT = 1

type Mapping = [start: number, length: number, viewStart: number, viewLength: number, kind: number, features: number]
type Directive = [viewStart: number, viewLength: number, start: number, end: number, policy: number]

/** A `@ts-ignore` or a `@ts-expect-error`: where it is written, and the part of the view that it covers. */
export interface Suppression {
  comment: Span
  covered: Span
  expectsError: boolean
}

export interface VirtualText {
  text: string
  mappings: Mapping[]
  directives: Directive[]
}

export class MappedText {
  readonly #source: string
  readonly #mappings: Mapping[] = []
  readonly #ignored: Span[] = []
  #text = ''

  constructor(source: string) {
    this.#source = source
  }

  get length(): number {
    return this.#text.length
  }

  /** Generated code. The user could do nothing about an error in it, so none is reported. */
  write(code: string): void {
    this.ignore(this.length, this.length + code.length)
    this.#text += code
  }

  /** A part of the view, as it is. */
  copy({ start, end }: Span, features: number = FEATURES.all): void {
    if (end <= start) return
    this.#mappings.push([this.length, end - start, start, end - start, VERBATIM, features])
    this.#text += this.#source.slice(start, end)
  }

  /** Generated code that stands for a part of the view, where its errors are reported. */
  writeFor({ start, end }: Span, code: string, features: number = FEATURES.none): void {
    if (code === '') return
    this.#mappings.push([this.length, code.length, start, end - start, ATOM, features])
    this.#text += code
  }

  /** Drops the errors that start in this range of the generated text. */
  ignore(start: number, end: number): void {
    let merged = { start, end }
    for (let last = this.#ignored.at(-1); last && last.end >= merged.start; last = this.#ignored.at(-1)) {
      merged = { start: Math.min(last.start, merged.start), end: Math.max(last.end, merged.end) }
      this.#ignored.pop()
    }
    if (merged.end > merged.start) this.#ignored.push(merged)
  }

  /** `suppressions` apply to the generated text before `codeEnd`. */
  finish(suppressions: Suppression[] = [], codeEnd: number = this.length): VirtualText {
    const directives: Directive[] = []
    for (const { comment, covered, expectsError } of suppressions) {
      const { start, end } = this.#rangeOf(covered, codeEnd)
      if (directives.some((other) => other[2] < end && start < other[3])) continue
      directives.push([comment.start, comment.end - comment.start, start, end, expectsError ? EXPECT : IGNORE])
    }
    // Directives must not overlap, so the user's are cut out of the generated ones.
    const written = directives.toSorted((a, b) => a[2] - b[2])
    for (const { start, end } of this.#ignored) {
      let from = start
      for (const [, , cutStart, cutEnd] of written) {
        if (cutEnd < from || cutStart >= end) continue
        if (cutStart > from) directives.push([0, 0, from, cutStart, IGNORE])
        from = cutEnd
      }
      if (from < end) directives.push([0, 0, from, end, IGNORE])
    }
    return {
      text: this.#text,
      mappings: this.#mappings,
      directives: directives.sort((a, b) => a[2] - b[2] || a[3] - b[3]),
    }
  }

  /** The generated text that a part of the view became. Empty where it holds no code. */
  #rangeOf(covered: Span, codeEnd: number): Span {
    let range: Span | undefined
    for (const [start, length, viewStart, viewLength, kind] of this.#mappings) {
      if (start >= codeEnd) break
      if (viewStart > covered.end || viewStart + viewLength < covered.start) continue
      const cutBefore = kind === VERBATIM ? Math.max(0, covered.start - viewStart) : 0
      const cutAfter = kind === VERBATIM ? Math.max(0, viewStart + viewLength - covered.end) : 0
      range = { start: range?.start ?? start + cutBefore, end: start + length - cutAfter }
    }
    return range ?? { start: codeEnd, end: codeEnd }
  }
}
