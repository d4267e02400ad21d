import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { streaming } from '../../runtime/streaming/hooks.js'
import { joined } from '../support/attributes.js'
import { type Block, checkOptions, isBlock, textOf } from '../support/values.js'
import { charactersOf, everyMatchOf, hasSurrogates, lengthOption, sliceCharacters } from './characters.js'

export interface TruncateOptions {
  /** The most characters in the result, the omission's included. @default 30 */
  length?: number
  /** @default '...' */
  omission?: string | SafeHtml
  /** Cuts at the last of these that fits, so `' '` keeps words whole. */
  separator?: string | RegExp
  /** `false` marks the result as markup. Never use it on text that a visitor wrote. */
  escape?: boolean
}

const LENGTH = 30
const OMISSION = '...'

/** Where the last separator that starts at or before `limit` starts. */
function lastBreak(text: string, separator: string | RegExp, limit: number): number {
  if (!(separator instanceof RegExp)) return text.lastIndexOf(textOf(separator), limit)
  const pattern = everyMatchOf(separator)
  let last = -1
  for (let match = pattern.exec(text); match && match.index <= limit; match = pattern.exec(text)) {
    last = match.index
    pattern.lastIndex = last + ((text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1)
  }
  return last
}

/** What stays of text that is longer than `length`, leaving room for the omission. `undefined` where all of it fits. */
function keptPart(text: string, length: number, room: number, separator?: string | RegExp): string | undefined {
  if (text.length <= length) return undefined
  const count = Math.max(length - room, 0)
  let kept: string
  if (hasSurrogates(text.slice(0, length))) {
    // No character takes more than two code units, so the rest of a long text need not be looked at.
    const characters = charactersOf(text.slice(0, Math.max(length, 0) * 2 + 1))
    if (characters.length <= length) return undefined
    kept = sliceCharacters(characters, 0, count)
  } else kept = text.slice(0, count)
  const end = separator == null ? -1 : lastBreak(text, separator, kept.length)
  return end < 0 ? kept : text.slice(0, end)
}

/** The markup of `truncate(text, { length, separator })`. */
export function truncatedMarkup(text: string, length: number = LENGTH, separator?: string | RegExp): string {
  const kept = keptPart(text, length, OMISSION.length, separator)
  return kept === undefined ? escapeHtml(text) : escapeHtml(kept) + OMISSION
}

function truncateAny(text: unknown, options: TruncateOptions, length: number, more: Block | undefined): SafeHtml {
  const { omission = OMISSION } = options
  streaming.refuseHoles?.(textOf(text))
  const print = (piece: unknown): unknown => (options.escape === false ? new SafeHtml(textOf(piece)) : piece)
  const kept = keptPart(textOf(text), length, charactersOf(textOf(omission)).length, options.separator)
  return joined(kept === undefined ? [print(text)] : [print(kept), print(omission), isBlock(more) ? more() : more])
}

/**
 * Shortens text, and escapes it. A block's content follows text that was cut.
 *
 * @example
 * truncate(post.body, { length: 80, separator: ' ' }, () => linkTo('More', postPath(post)))
 */
export function truncate(text: unknown, options?: TruncateOptions | Block | null, more?: Block): SafeHtml {
  if (typeof options === 'function') return truncateAny(text, {}, LENGTH, options)
  checkOptions('truncate', options, 'length: 20')
  const length = lengthOption('length', options?.length ?? LENGTH)
  const isPlain = more === undefined && options?.omission === undefined && options?.escape !== false
  if (isPlain && typeof text === 'string') return new SafeHtml(truncatedMarkup(text, length, options?.separator))
  return truncateAny(text, options ?? {}, length, more)
}
