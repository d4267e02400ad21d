import { SafeHtml } from '../runtime/safe-html.js'
import type { View } from '../runtime/view.js'
import {
  type Attributes,
  attribute,
  attributesMarkup,
  attributesOf,
  contentMarkup,
  element,
  joined,
  voidElement,
} from './support/attributes.js'
import { type CurrentPageOptions, isCurrentPage } from './support/current-page.js'
import {
  type HttpMethod,
  hiddenInput,
  type SubmissionOptions,
  submissionOf,
  tokenInput,
} from './support/hidden-fields.js'
import type { Url } from './support/safe-url.js'
import { type Block, checkOptions, isBlock, isPlainObject, textOf } from './support/values.js'

export interface LinkOptions extends Attributes {
  /** Written as `data-method`, for a script such as Rails' UJS to act on. `buttonTo` needs no script. */
  method?: HttpMethod
  /** Written as `data-remote`. */
  remote?: boolean
}

export interface ButtonOptions extends Attributes, SubmissionOptions {
  /** The form's attributes. The rest are the button's. */
  form?: Attributes
  /** @default 'button_to' */
  formClass?: unknown
  /** Hidden fields. Objects and arrays nest, as `user[name]` and `ids[]`. */
  params?: Record<string, unknown>
  /** Written as the form's `data-remote`. */
  remote?: boolean
}

/** What stands in the place of a link that is not made. It gets the link's arguments. */
type Unlinked = Block<[content: unknown, url: Url | null | undefined, options: LinkOptions | null | undefined]>

type Arguments<Options> = [content: unknown, url: unknown, options?: Options | null]

/** With a block, the URL comes first and the block last. */
function inOrder<Options>(first: unknown, second: unknown, third: unknown): Arguments<Options> {
  if (isBlock(second)) return [second, first]
  return (isBlock(third) ? [third, first, second] : [first, second, third]) as Arguments<Options>
}

function linkAttributes(url: unknown, options: LinkOptions | null | undefined): string {
  const given = attributesOf(options)
  if (given.method == null && given.remote == null && !('href' in given)) {
    return attributesMarkup(options) + attribute('href', url)
  }
  const { method, remote, ...attributes } = given
  if (remote) attributes['data-remote'] = true
  if (method) {
    const rel = [attributes.rel].flat().map(textOf).join(' ')
    const isFollowable = textOf(method).toLowerCase() === 'get'
    if (!isFollowable && !rel.includes('nofollow')) attributes.rel = `${rel} nofollow`.trim()
    attributes['data-method'] = method
  }
  attributes.href ??= url
  return attributesMarkup(attributes)
}

/**
 * A link. With no text it shows the URL. A `javascript:` URL is an error unless it is marked with `raw`.
 *
 * @example
 * linkTo('Events', eventsPath(), { class: 'nav' })
 * linkTo(eventPath(event), () => imageTag(event.poster))
 */
export function linkTo(url: Url, block: Block): SafeHtml
export function linkTo(url: Url, options: LinkOptions | null, block: Block): SafeHtml
export function linkTo(content: unknown, url: Url | null | undefined, options?: LinkOptions | null): SafeHtml
export function linkTo(first: unknown, second: unknown, third?: unknown): SafeHtml {
  const [content, url, options] = inOrder<LinkOptions>(first, second, third)
  const attributes = linkAttributes(url, options)
  return new SafeHtml(`<a${attributes}>${contentMarkup(isBlock(content) ? content() : (content ?? url))}</a>`)
}

/**
 * A link where the condition holds. Otherwise the text alone, or what the block makes of it.
 *
 * @example
 * linkToIf(page > 1, 'Previous', eventsPath({ page: page - 1 }))
 */
export function linkToIf(
  condition: unknown,
  content: unknown,
  url: Url | null | undefined,
  options?: LinkOptions | Unlinked | null,
  otherwise?: Unlinked,
): SafeHtml {
  const [attributes, block] = typeof options === 'function' ? [null, options] : [options, otherwise]
  return condition
    ? linkTo(content, url, attributes)
    : joined([isBlock(block) ? block(content, url, attributes) : content])
}

/** `linkToIf` with the condition reversed. */
export function linkToUnless(...[condition, ...rest]: Parameters<typeof linkToIf>): SafeHtml {
  return linkToIf(!condition, ...rest)
}

/**
 * Whether a URL is that of the page which was asked for with GET or HEAD. The query counts only where the URL has one,
 * or with `checkParameters`.
 *
 * @example
 * classNames('tab', { active: currentPage(eventsPath()) })
 */
export function currentPage(this: View, url: Url | null | undefined, options?: CurrentPageOptions | null): boolean {
  checkOptions('currentPage', options, 'checkParameters: true')
  return isCurrentPage(this, url, options)
}

/**
 * A link to any page but the current one, for which it gives the text alone, or what the block makes of it.
 *
 * @example
 * linkToUnlessCurrent('Events', eventsPath())
 */
export function linkToUnlessCurrent(
  this: View,
  content: unknown,
  url: Url | null | undefined,
  options?: LinkOptions | Unlinked | null,
  otherwise?: Unlinked,
): SafeHtml {
  return linkToIf(!isCurrentPage(this, url), content, url, options, otherwise)
}

function fieldsOf(value: unknown, name?: string): [name: string, value: unknown][] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${name ?? ''}[]`))
  if (!isPlainObject(value)) return name === undefined ? [] : [[name, value]]
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, name === undefined ? key : `${name}[${key}]`))
}

/**
 * A form with one button, for an action that a link must not take. It carries the app's CSRF token.
 *
 * @example
 * buttonTo('Delete', eventPath(event), { method: 'delete' })
 */
export function buttonTo(this: View, url: Url, block: Block): SafeHtml
export function buttonTo(this: View, url: Url, options: ButtonOptions | null, block: Block): SafeHtml
export function buttonTo(this: View, content: unknown, url: Url, options?: ButtonOptions | null): SafeHtml
export function buttonTo(this: View, first: unknown, second: unknown, third?: unknown): SafeHtml {
  const [content, url, options] = inOrder<ButtonOptions>(first, second, third)
  const { method, authenticityToken, form, formClass = 'button_to', params, remote, ...rest } = attributesOf(options)
  const submission = submissionOf(method)
  const token = tokenInput(this, submission, authenticityToken)
  const formAttributes: Attributes = {
    ...attributesOf(form),
    class: form?.class ?? formClass,
    method: submission.method,
    action: url,
  }
  if (remote) formAttributes['data-remote'] = true
  const button = isBlock(content)
    ? element('button', content(), { ...rest, type: 'submit' })
    : voidElement('input', { ...rest, type: 'submit', value: content ?? url })
  const fields = fieldsOf(params)
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([name, value]) => hiddenInput(name, value))
  return element(
    'form',
    new SafeHtml(submission.override + button.toString() + token + fields.join('')),
    formAttributes,
  )
}
