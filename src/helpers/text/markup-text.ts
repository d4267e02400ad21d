// The text that a reader sees in a piece of markup, and where it stands there.

import { SafeHtml } from '../../runtime/safe-html.js'
import { textOf } from '../support/values.js'

// Each of these matches once it has begun, closed or not, so that no stretch of the markup is read twice.
const COMMENT = /<!--[\s\S]*?(?:-->|$)/
const RAW_TEXT_ELEMENT = /<(script|style|textarea|title)[\s/>][\s\S]*?(?:<\/\1[^>]*>?|$)/
const TAG = /<[a-z/!?](?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*))*>?/
const NOT_TEXT = new RegExp(`${COMMENT.source}|${RAW_TEXT_ELEMENT.source}|${TAG.source}`, 'gi')

const REFERENCE = /&(?:#(\d+)|#[xX]([\da-fA-F]+)|(\w+));/g
const NAMED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }))
/** Stands for a reference that is not decoded, such as `&eacute;`, so that no phrase matches a part of it. */
const UNKNOWN = '\ufffc'

/** Changes each stretch of text between tags. */
export function mapText(markup: string, change: (text: string) => string): string {
  let changed = ''
  let copied = 0
  for (const { 0: tag, index } of markup.matchAll(NOT_TEXT)) {
    changed += (index > copied ? change(markup.slice(copied, index)) : '') + tag
    copied = index + tag.length
  }
  return changed + change(markup.slice(copied))
}

function characterOf([, decimal, hexadecimal, name]: RegExpMatchArray): string {
  if (name) return NAMED.get(name) ?? UNKNOWN
  const code = Number(decimal ?? `0x${hexadecimal}`)
  return code <= 0x10ffff ? String.fromCodePoint(code) : UNKNOWN
}

/** Escaped text with its character references decoded, and where each index of the result is in the escaped text. */
export function decodeText(escaped: string): { text: string; sourceIndex: (index: number) => number } {
  if (!escaped.includes('&')) return { text: escaped, sourceIndex: (index) => index }
  const indexes: number[] = []
  let text = ''
  let copied = 0
  const copyUpTo = (end: number): void => {
    text += escaped.slice(copied, end)
    while (copied < end) indexes.push(copied++)
  }
  for (const reference of escaped.matchAll(REFERENCE)) {
    copyUpTo(reference.index)
    text += characterOf(reference)
    while (indexes.length < text.length) indexes.push(copied)
    copied += reference[0].length
  }
  copyUpTo(escaped.length)
  return { text, sourceIndex: (index) => indexes[index] ?? escaped.length }
}

/** A value's text. Markup that is only escaped text, as `truncate` gives, is decoded. */
export function plainTextOf(value: unknown): string {
  const source = textOf(value)
  if (!(value instanceof SafeHtml) || source.includes('<')) return source
  const { text } = decodeText(source)
  return text.includes(UNKNOWN) ? source : text
}
