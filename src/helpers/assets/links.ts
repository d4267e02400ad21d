import { notAFeedType } from '../../diagnostics/run-time/formatting.js'
import type { SafeHtml } from '../../runtime/safe-html.js'
import type { View } from '../../runtime/view.js'
import { type Attributes, attributesOf, voidElement } from '../support/attributes.js'
import { currentUrl } from '../support/current-page.js'
import { safeUrl, type Url } from '../support/safe-url.js'
import { textOf } from '../support/values.js'
import { manifestOf } from './manifest.js'
import { mediaTypeOf } from './media-types.js'
import { nonceOf } from './nonce.js'
import { attributesAmong, withCheckedUrls } from './options.js'
import type { PathOptions } from './sources.js'

export interface PreloadOptions extends Attributes, PathOptions {
  /** What the file is to the browser: `'font'`, `'image'`, `'fetch'`. By default it follows from the extension. */
  as?: string
  /** The media type, which by default follows from the extension. `'module'` makes it a `modulepreload`. */
  type?: string
  /** `true` is `'anonymous'`, which a font gets by default. */
  crossorigin?: string | boolean | null
  /** For a script or a stylesheet, the view's `cspNonce` by default. `false` leaves it out. */
  nonce?: string | boolean | null
}

const FEED_TYPES = new Map(
  Object.entries({ rss: 'application/rss+xml', atom: 'application/atom+xml', json: 'application/json' }),
)
const DESTINATIONS = new Map(Object.entries({ 'text/javascript': 'script', 'text/css': 'style', 'text/vtt': 'track' }))

/**
 * The link to a site's icon, which by default is public/favicon.ico.
 *
 * @example
 * faviconLinkTag('app/assets/icon.png', { rel: 'apple-touch-icon', type: 'image/png' })
 */
export function faviconLinkTag(
  this: unknown,
  source: string = '/favicon.ico',
  options?: (Attributes & PathOptions) | null,
): SafeHtml {
  const href = manifestOf(this).find(source, '', options ?? undefined).url
  return voidElement('link', {
    rel: 'shortcut icon',
    type: 'image/x-icon',
    href,
    ...withCheckedUrls(attributesAmong('faviconLinkTag', options)),
  })
}

/**
 * A link that makes the browser fetch a file early.
 *
 * @example
 * preloadLinkTag('app/assets/inter.woff2')
 */
export function preloadLinkTag(this: unknown, source: string, options?: PreloadOptions | null): SafeHtml {
  const {
    type: givenType,
    as: givenDestination,
    crossorigin,
    ...attributes
  } = attributesAmong('preloadLinkTag', options)
  const asset = manifestOf(this).find(source, '', options ?? undefined)
  const knownType = mediaTypeOf(asset)
  const type = givenType ?? knownType
  const destination =
    givenDestination ?? DESTINATIONS.get(knownType ?? '') ?? /^(?:audio|font|image|video)(?=\/)/.exec(textOf(type))?.[0]
  const isGuarded = destination === 'script' || destination === 'style'
  return voidElement(
    'link',
    {
      rel: type === 'module' ? 'modulepreload' : 'preload',
      href: asset.url,
      as: destination,
      type: type === 'module' ? undefined : type,
      crossorigin: crossorigin || (destination === 'font' ? 'anonymous' : crossorigin),
      ...withCheckedUrls(attributes),
      nonce: nonceOf(this, attributes.nonce === undefined ? isGuarded : attributes.nonce),
    },
    '>',
  )
}

/**
 * A link by which a feed reader finds a feed. With no URL it points at the current page.
 *
 * @example
 * autoDiscoveryLinkTag('atom', feedUrl(), { title: 'New events' })
 */
export function autoDiscoveryLinkTag(
  this: View,
  kind: 'rss' | 'atom' | 'json' | (string & {}) = 'rss',
  url?: Url | null,
  attributes?: Attributes | null,
): SafeHtml {
  const { rel, type, title, ...others } = attributesOf(attributes)
  return voidElement('link', {
    rel: rel ?? 'alternate',
    type: type ?? FEED_TYPES.get(kind) ?? notAFeedType(kind),
    title: title ?? textOf(kind).toUpperCase(),
    href: url == null ? currentUrl(this) : safeUrl('href', url),
    ...withCheckedUrls(others),
  })
}
