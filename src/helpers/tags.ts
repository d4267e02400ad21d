import type { SafeHtml } from '../runtime/safe-html.js'
import { type Attributes, element, joined, tokensOf, voidElement } from './support/attributes.js'
import { afterBlock, isBlock, type Rendered } from './support/values.js'

/**
 * An element with no content. `open` ends it with `>` in place of ` />`.
 *
 * @example
 * tag('input', { type: 'text', disabled: true }) // <input type="text" disabled="disabled" />
 */
export function tag(name: string, attributes?: Attributes | null, open = false): SafeHtml {
  return voidElement(name, attributes, open ? '>' : ' />')
}

/**
 * An element around text, which is escaped, or around a block.
 *
 * @example
 * contentTag('p', 'Hello', { class: ['note', { urgent }] })
 * contentTag('p', { id: 'note' }, () => linkTo('Home', '/'))
 */
export function contentTag<Result>(name: string, block: () => Result): Rendered<Result>
export function contentTag<Result>(name: string, attributes: Attributes | null, block: () => Result): Rendered<Result>
export function contentTag(name: string, content?: unknown, attributes?: Attributes | null): SafeHtml
export function contentTag(name: string, second?: unknown, third?: unknown): SafeHtml | Promise<SafeHtml> {
  const [content, attributes] = (isBlock(third) ? [third, second] : [second, third]) as [unknown, Attributes?]
  if (isBlock(content)) return afterBlock(content(), (result) => element(name, result, attributes))
  return element(name, content, attributes)
}

/**
 * Class names from strings, arrays and objects of conditions, each name once.
 *
 * @example
 * classNames('tab', { active: true, hidden: false }) // tab active
 */
export function classNames(...values: unknown[]): string {
  const tokens = new Set(
    tokensOf(values)
      .join(' ')
      .split(/[ \t-\r]+/),
  )
  tokens.delete('')
  return [...tokens].join(' ')
}

/**
 * Joins pieces into markup. The pieces and the separator are escaped, unless they are markup already.
 *
 * @example
 * safeJoin(lines, tag('br'))
 */
export function safeJoin(pieces: Iterable<unknown> | null | undefined, separator?: unknown): SafeHtml {
  return joined(([...(pieces ?? [])] as unknown[][]).flat(Number.POSITIVE_INFINITY as 1), separator)
}
