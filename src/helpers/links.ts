import type { SafeHtml } from '../runtime/safe-html.js'
import type { View } from '../runtime/view.js'
import { type Attributes, element, joined, voidElement } from './support/attributes.js'
import { type HttpMethod, hiddenInput, type SubmissionOptions, submission } from './support/hidden-fields.js'
import { type Url, withSafeUrls } from './support/safe-url.js'
import { type Block, isBlank, isBlock, isPlainObject, textOf } from './support/values.js'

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

export interface MailOptions extends Attributes {
  cc?: string
  bcc?: string
  body?: string
  subject?: string
  replyTo?: string
}

type Arguments<Options> = [content: unknown, url: unknown, options?: Options | null]

/** With a block, the URL comes first and the block last. */
function inOrder<Options>(first: unknown, second: unknown, third: unknown): Arguments<Options> {
  if (isBlock(second)) return [second, first]
  return (isBlock(third) ? [third, first, second] : [first, second, third]) as Arguments<Options>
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
  const { method, remote, ...attributes } = options ?? {}
  if (remote) attributes['data-remote'] = true
  if (method) {
    const rel = [attributes.rel].flat().join(' ')
    const isFollowable = textOf(method).toLowerCase() === 'get'
    if (!isFollowable && !rel.includes('nofollow')) attributes.rel = `${rel} nofollow`.trim()
    attributes['data-method'] = method
  }
  attributes.href ??= url
  withSafeUrls('linkTo', attributes)
  return element('a', isBlock(content) ? content() : (content ?? url), attributes)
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
  options?: LinkOptions | Block<[content: unknown]> | null,
  otherwise?: Block<[content: unknown]>,
): SafeHtml {
  const [attributes, block] = typeof options === 'function' ? [null, options] : [options, otherwise]
  return condition ? linkTo(content, url, attributes) : joined([block ? block(content) : content])
}

/** `linkToIf` with the condition reversed. */
export function linkToUnless(...[condition, ...rest]: Parameters<typeof linkToIf>): SafeHtml {
  return linkToIf(!condition, ...rest)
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
  const { method: verb, authenticityToken, form, formClass = 'button_to', params, remote, ...rest } = options ?? {}
  const { method, override, token } = submission(this, { method: verb, authenticityToken })
  const formAttributes = withSafeUrls('buttonTo', { ...form, class: form?.class ?? formClass, method, action: url })
  if (remote) formAttributes['data-remote'] = true
  const attributes = withSafeUrls('buttonTo', { ...rest, type: 'submit' })
  const button = isBlock(content)
    ? element('button', content(), attributes)
    : voidElement('input', { ...attributes, value: content ?? url })
  const fields = fieldsOf(params)
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([name, value]) => hiddenInput(name, value))
  return element('form', joined([override, button, token, ...fields]), formAttributes)
}

/** Unlike `encodeURIComponent`, this encodes `!'()*` too, and survives half a surrogate pair. */
function percentEncoded(value: unknown): string {
  return encodeURIComponent(textOf(value).replace(/\p{Cs}/gu, '\uFFFD')).replace(
    /[!'()*]/g,
    (found) => `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/**
 * A link that starts an email. With no text it shows the address.
 *
 * @example
 * mailTo('help@example.com', 'Write to us', { subject: 'My order' })
 */
export function mailTo(address: string | null | undefined, options: MailOptions | null, block: Block): SafeHtml
export function mailTo(address: string | null | undefined, content?: unknown, options?: MailOptions | null): SafeHtml
export function mailTo(address: string | null | undefined, second?: unknown, third?: unknown): SafeHtml {
  const [content, options] = (isBlock(third) ? [third, second] : [second, third]) as [unknown, MailOptions?]
  const { cc, bcc, body, subject, replyTo, ...attributes } = options ?? {}
  const query = Object.entries({ cc, bcc, body, subject, 'reply-to': replyTo })
    .filter(([, value]) => !isBlank(value))
    .map(([name, value]) => `${name}=${percentEncoded(value)}`)
    .join('&')
  attributes.href = `mailto:${percentEncoded(address).replaceAll('%40', '@')}${query && `?${query}`}`
  return element('a', isBlock(content) ? content() : (content ?? address), attributes)
}
