import MagicString from 'magic-string'
import { propertyKey } from '../../emit/imports.js'
import type { Span } from '../parse/scan.js'
import type { Occurrence } from '../template.js'
import { resolveSoftBreaks, SOFT_BREAK } from './format.js'

/** Puts `code` at an offset, in place of the text up to `end` if it has one. */
interface Step {
  at: number
  end?: number
  code: string
  run(code: string): void
}

/** The result of the steps, good enough to measure its lines. */
function preview(source: string, steps: Step[]): string {
  const plain = source.replaceAll(SOFT_BREAK, ' ')
  let [result, position] = ['', 0]
  for (const { at, end = at, code } of steps) {
    result += plain.slice(position, at) + code
    position = Math.max(position, end)
  }
  return result + plain.slice(position)
}

/** Changes to a template's text, gathered in any order. The code between them keeps its place in the source map. */
export class Edits {
  readonly #replacements: (Span & { code: string })[] = []
  readonly #wrappers: (Span & { before: string; after: string })[] = []
  readonly #guarded = new Set<number>()
  readonly #withoutKey = new Set<number>()

  /** A replacement that lies inside another, such as a tag inside a comment, is dropped. */
  replace({ start, end }: Span, code: string): void {
    if (end > start) this.#replacements.push({ start, end, code })
  }

  /** Puts an expression in the place of a name. */
  replaceName(occurrence: Occurrence & { name: string }, code: string): void {
    const key =
      occurrence.isShorthand && !this.#withoutKey.has(occurrence.start) ? `${propertyKey(occurrence.name)}: ` : ''
    if (code.startsWith('(')) this.guard(occurrence)
    this.replace(occurrence, key + code)
  }

  /** Says that a value has left its object, so that a shorthand such as `{ title }` needs no key. Call it first. */
  dropKey({ start }: Span): void {
    this.#withoutKey.add(start)
  }

  /** Keeps a bracket that comes to start a statement from continuing the line before. */
  guard({ start, startsStatement }: Occurrence): void {
    if (startsStatement) this.#guarded.add(start)
  }

  /** Of two wrappers of one span, the first is the outer. */
  wrap({ start, end }: Span, before: string, after: string): void {
    this.#wrappers.push({ start, end, before, after })
  }

  applyTo(source: string): MagicString {
    const text = new MagicString(source)
    const outerFirst = (a: Span, b: Span): number => a.start - b.start || b.end - a.end
    const replacements: (Span & { code: string })[] = []
    for (const each of this.#replacements.sort(outerFirst)) {
      if (each.start >= (replacements.at(-1)?.end ?? 0)) replacements.push(each)
    }
    const steps: Step[] = replacements.map(({ start, end, code }) => ({
      at: start,
      end,
      code,
      run: (laidOut) => text.update(start, end, laidOut),
    }))
    for (const at of this.#guarded) steps.push({ at, code: ';', run: (code) => text.appendRight(at, code) })
    for (const { start, end, before, after } of this.#wrappers.sort(outerFirst)) {
      steps.push({ at: start, code: before, run: (code) => text.appendRight(start, code) })
      steps.push({ at: end, code: after, run: (code) => text.prependLeft(end, code) })
    }
    // Each step looks for its place from the last one, so they are taken in the order of the text.
    steps.sort((a, b) => a.at - b.at)
    const breaks = resolveSoftBreaks(preview(source, steps)).values()
    for (const { code, run } of steps) run(code.replaceAll(SOFT_BREAK, () => breaks.next().value as string))
    return text
  }
}
