import * as errors from '../diagnostics/run-time/markup-helpers.js'
import { SafeHtml } from '../runtime/safe-html.js'
import { AttributesHtml } from '../runtime/written-attributes.js'
import {
  type Attributes,
  attributesMarkup,
  attributesOf,
  element,
  joined,
  tokensOf,
  voidElement,
} from './support/attributes.js'
import { memoize } from './support/memoize.js'
import { withoutInjectedCode } from './support/text-or-attributes.js'
import { afterBlock, flattened, isBlock, listOf, type Rendered } from './support/values.js'

/** `escapes` is the argument with which Rails turns escaping off. */
function checkArguments(helper: string, name: unknown, escapes: unknown): void {
  if (typeof name !== 'string' && !(name instanceof SafeHtml)) errors.badTagName(name)
  if (escapes === false) errors.escapeTurnedOff(helper)
}

/**
 * An element with no content. `open` ends it with `>` in place of ` />`.
 *
 * @example
 * tag('input', { type: 'text', disabled: true }) // <input type="text" disabled="disabled" />
 */
export function tag(name: string, attributes?: Attributes | null, open?: boolean): SafeHtml
export function tag(name: string, attributes?: Attributes | null, open?: boolean, escapes?: unknown): SafeHtml {
  checkArguments('tag', name, escapes)
  return voidElement(name, attributes, open ? '>' : ' />', 'any URL')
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
export function contentTag(
  name: string,
  second?: unknown,
  third?: unknown,
  escapes?: unknown,
): SafeHtml | Promise<SafeHtml> {
  checkArguments('contentTag', name, escapes)
  const content = isBlock(third) ? third : second
  const attributes = (isBlock(third) ? second : third) as Attributes | undefined
  if (isBlock(content)) return afterBlock(content(), (result) => element(name, result, attributes, 'any URL'))
  return element(name, content, attributes, 'any URL')
}

/**
 * Attributes alone, for a tag that you write yourself. One that runs code must be spelt out in the app's source.
 *
 * @example
 * <div <%= tagAttributes({ id: 'note', hidden: true, data: { level: 2 } }) %>>
 */
export function tagAttributes(attributes: Attributes | null | undefined): SafeHtml {
  return new AttributesHtml(attributesMarkup(withoutInjectedCode(attributesOf(attributes))).slice(1))
}

const distinctWords = memoize((text) => [...new Set(text.match(/[^ \t-\r]+/g))].join(' '))

/**
 * Class names from strings, arrays and objects of conditions, each name once.
 *
 * @example
 * classNames('tab', { active: true, hidden: false }) // tab active
 */
export function classNames(...values: unknown[]): string {
  return distinctWords(tokensOf(values))
}

/** `classNames`, for any attribute that holds a list of tokens, such as `data-controller`. */
export function tokenList(...values: unknown[]): string {
  return distinctWords(tokensOf(values))
}

/**
 * Joins pieces into markup. The pieces and the separator are escaped, unless they are markup already.
 *
 * @example
 * safeJoin(lines, tag('br'))
 */
export function safeJoin(pieces: Iterable<unknown> | null | undefined, separator?: unknown): SafeHtml {
  return joined(flattened(listOf(pieces)), separator)
}
