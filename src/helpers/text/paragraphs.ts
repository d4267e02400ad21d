import * as errors from '../../diagnostics/run-time/formatting.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, element, joined } from '../support/attributes.js'
import { checkOptions, escaped, isBlank, textOf } from '../support/values.js'
import { charactersOf, isSpace, sliceCharacters, stripEnd } from './characters.js'

export interface SimpleFormatOptions {
  /** @default 'p' */
  wrapperTag?: string
  /** `false` takes the text as markup. Never use it on text that a visitor wrote. */
  sanitize?: boolean
}

function wrapLine(line: string, width: number, breakSequence: string): string {
  const characters = charactersOf(line)
  if (characters.length <= width) return line
  const canBreakAt = (index: number): boolean => index >= characters.length || isSpace(characters[index])
  let wrapped = ''
  for (let start = 0; start < characters.length; ) {
    let end = start + width
    while (end > start && !canBreakAt(end)) end--
    // A word that is longer than a line stays whole.
    if (end === start) for (end = start + width; !canBreakAt(end); ) end++
    wrapped += sliceCharacters(characters, start, end) + breakSequence
    for (start = end; isSpace(characters[start]); ) start++
  }
  return stripEnd(wrapped)
}

/**
 * Breaks lines at white space, to 80 characters or `lineWidth`. A longer word stays whole.
 *
 * @example
 * wordWrap('Once upon a time', { lineWidth: 9 }) // "Once upon\na time"
 */
export function wordWrap(text: unknown, options?: { lineWidth?: number; breakSequence?: string }): string {
  checkOptions('wordWrap', options, 'lineWidth: 60')
  const { lineWidth = 80 } = options ?? {}
  const breakSequence = textOf(options?.breakSequence ?? '\n')
  if (!Number.isSafeInteger(lineWidth) || lineWidth < 1) errors.badLineWidth(lineWidth)
  const lines = textOf(text).split('\n')
  while (lines.at(-1) === '') lines.pop()
  return lines.map((line) => wrapLine(line, lineWidth, breakSequence)).join(breakSequence)
}

/**
 * Text as paragraphs: a blank line starts one, and a single newline is a `<br />`. The text is escaped.
 *
 * @example
 * simpleFormat(comment.body, { class: 'comment' })
 */
export function simpleFormat(text: unknown, attributes?: Attributes | null, options?: SimpleFormatOptions): SafeHtml {
  const markup = options?.sanitize === false ? textOf(text) : escaped(text)
  const paragraphs = isBlank(text) ? [''] : markup.replace(/\r\n?/g, '\n').split(/\n\n+/)
  if (paragraphs.length > 1 && paragraphs.at(-1) === '') paragraphs.pop()
  const wrapped = paragraphs.map((paragraph) => {
    const lines = new SafeHtml(paragraph.replace(/(?<=[^\n]\n)(?=[^\n])/g, '<br />'))
    return element(options?.wrapperTag ?? 'p', lines, attributes)
  })
  return joined(wrapped, '\n\n')
}
