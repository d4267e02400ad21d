import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, voidElement } from '../support/attributes.js'
import { textOf } from '../support/values.js'
import { manifestOf } from './manifest.js'
import { nonceOf } from './nonce.js'
import { tagAttributes, withCheckedUrls } from './options.js'
import { extensionOf, type PathOptions, splitSource } from './sources.js'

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

// biome-ignore format: a table
const EXTENSIONS_BY_MEDIA_TYPE = {
  'text/javascript': 'js mjs jsx ts mts tsx', 'text/css': 'css scss sass less styl', 'text/vtt': 'vtt',
  'text/html': 'html xhtml', 'text/plain': 'txt', 'text/csv': 'csv', 'text/calendar': 'ics',
  'font/otf': 'otf', 'font/ttf': 'ttf', 'font/woff': 'woff', 'font/woff2': 'woff2',
  'image/avif': 'avif', 'image/bmp': 'bmp', 'image/gif': 'gif', 'image/jpeg': 'jpg jpeg', 'image/png': 'png',
  'image/svg+xml': 'svg', 'image/tiff': 'tif tiff', 'image/webp': 'webp',
  'audio/aac': 'aac m4a', 'audio/mpeg': 'mp3', 'audio/ogg': 'oga ogg opus',
  'video/mp4': 'm4v mp4', 'video/mpeg': 'mpeg mpg', 'video/webm': 'webm',
  'application/json': 'json', 'application/pdf': 'pdf', 'application/xml': 'xml',
}
const MEDIA_TYPES = new Map(
  Object.entries(EXTENSIONS_BY_MEDIA_TYPE).flatMap(([type, all]) => all.split(' ').map((one) => [`.${one}`, type])),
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
    ...withCheckedUrls(tagAttributes('faviconLinkTag', options)),
  })
}

/**
 * A link that makes the browser fetch a file early.
 *
 * @example
 * preloadLinkTag('app/assets/inter.woff2')
 */
export function preloadLinkTag(this: unknown, source: string, options?: PreloadOptions | null): SafeHtml {
  const { type: givenType, as: givenDestination, crossorigin, ...attributes } = tagAttributes('preloadLinkTag', options)
  const { url, path } = manifestOf(this).find(source, '', options ?? undefined)
  const knownType = MEDIA_TYPES.get(extensionOf(path ?? splitSource(url)[0]).toLowerCase())
  const type = givenType ?? knownType
  const destination =
    givenDestination ?? DESTINATIONS.get(knownType ?? '') ?? /^(?:audio|font|image|video)(?=\/)/.exec(textOf(type))?.[0]
  const isGuarded = destination === 'script' || destination === 'style'
  return voidElement(
    'link',
    {
      rel: type === 'module' ? 'modulepreload' : 'preload',
      href: url,
      as: destination,
      type: type === 'module' ? undefined : type,
      crossorigin: crossorigin || (destination === 'font' ? 'anonymous' : crossorigin),
      ...withCheckedUrls(attributes),
      nonce: nonceOf(this, attributes.nonce === undefined ? isGuarded : attributes.nonce),
    },
    '>',
  )
}
