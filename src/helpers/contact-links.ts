// Links that start an email, a call or a text message.
import type { SafeHtml } from '../runtime/safe-html.js'
import { type Attributes, attributesOf, element } from './support/attributes.js'
import { contentAndAttributes } from './support/text-or-attributes.js'
import { type Block, isBlank, isBlock, textOf } from './support/values.js'

export interface MailOptions extends Attributes {
  cc?: string
  bcc?: string
  body?: string
  subject?: string
  replyTo?: string
}

export interface CallOptions extends Attributes {
  /** Put before the number, after a `+`. */
  countryCode?: string | number
}

export interface SmsOptions extends CallOptions {
  /** The message to start with. */
  body?: string
}

type Address = string | null | undefined
type PhoneNumber = string | number | null | undefined

/** Unlike `encodeURIComponent`, this encodes `!'()*` too, and survives half a surrogate pair. */
function percentEncoded(value: unknown): string {
  return encodeURIComponent(textOf(value).replace(/\p{Cs}/gu, '\uFFFD')).replace(
    /[!'()*]/g,
    (found) => `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** The fields that are not blank, as a query after its prefix. */
function queryOf(prefix: string, fields: Record<string, unknown>): string {
  const pairs = Object.entries(fields)
    .filter(([, value]) => !isBlank(value))
    .map(([name, value]) => `${name}=${percentEncoded(value)}`)
  return pairs.length > 0 ? prefix + pairs.join('&') : ''
}

function dialled(countryCode: unknown, number: PhoneNumber): string {
  return (isBlank(countryCode) ? '' : `+${percentEncoded(countryCode)}`) + percentEncoded(number)
}

function link(href: string, content: unknown, attributes: Attributes): SafeHtml {
  return element('a', isBlock(content) ? content() : content, { ...attributes, href })
}

/**
 * A link that starts an email. With no text it shows the address.
 *
 * @example
 * mailTo('help@example.com', 'Write to us', { subject: 'My order' })
 */
export function mailTo(address: Address, options: MailOptions | null, block?: Block): SafeHtml
export function mailTo(address: Address, content?: unknown, options?: MailOptions | null): SafeHtml
export function mailTo(address: Address, second?: unknown, third?: unknown): SafeHtml {
  const [content, options] = contentAndAttributes<MailOptions>(second, third)
  const { cc, bcc, body, subject, replyTo, ...attributes } = attributesOf(options)
  const query = queryOf('?', { cc, bcc, body, subject, 'reply-to': replyTo })
  return link(`mailto:${percentEncoded(address).replaceAll('%40', '@')}${query}`, content ?? address, attributes)
}

/**
 * A link that starts a call. With no text it shows the number.
 *
 * @example
 * phoneTo('5550123', 'Call us', { countryCode: '01' })
 */
export function phoneTo(number: PhoneNumber, options: CallOptions | null, block?: Block): SafeHtml
export function phoneTo(number: PhoneNumber, content?: unknown, options?: CallOptions | null): SafeHtml
export function phoneTo(number: PhoneNumber, second?: unknown, third?: unknown): SafeHtml {
  const [content, options] = contentAndAttributes<CallOptions>(second, third)
  const { countryCode, ...attributes } = attributesOf(options)
  return link(`tel:${dialled(countryCode, number)}`, content ?? number, attributes)
}

/**
 * A link that starts a text message. With no text it shows the number.
 *
 * @example
 * smsTo('5550123', 'Text us', { body: 'About my order' })
 */
export function smsTo(number: PhoneNumber, options: SmsOptions | null, block?: Block): SafeHtml
export function smsTo(number: PhoneNumber, content?: unknown, options?: SmsOptions | null): SafeHtml
export function smsTo(number: PhoneNumber, second?: unknown, third?: unknown): SafeHtml {
  const [content, options] = contentAndAttributes<SmsOptions>(second, third)
  const { countryCode, body, ...attributes } = attributesOf(options)
  // With the `;` and the `?&`, both Android and iOS read the body.
  return link(`sms:${dialled(countryCode, number)};${queryOf('?&', { body })}`, content ?? number, attributes)
}
