import * as errors from '../../diagnostics/run-time/assets.js'
import { knownOriginOf } from '../../runtime/routes/origin.js'
import type { View } from '../../runtime/view.js'
import { checkOptions } from '../support/values.js'
import { type Asset, manifestOf } from './manifest.js'
import { defaultExtensionOf } from './named-files.js'
import type { PathOptions } from './sources.js'

export interface AssetPathOptions extends PathOptions {
  /** `'javascript'` and `'stylesheet'` add their extension to a path that has none. */
  type?: 'javascript' | 'stylesheet' | 'image' | 'video' | 'audio' | 'font'
}

/** A number is the index that `sources.map(assetPath)` passes. */
type Given<Options> = Options | number | undefined

function assetFor(helper: string, view: unknown, source: string, given: Given<AssetPathOptions>): Asset {
  const options = typeof given === 'number' ? undefined : given
  checkOptions(helper, options, "host: 'cdn.example.com'")
  return manifestOf(view).find(source, defaultExtensionOf(helper, options?.type), options)
}

function wholeUrlFor(helper: string, view: unknown, source: string, given: Given<AssetPathOptions>): string {
  const { url, path } = assetFor(helper, view, source, given)
  if (path === undefined || /^[a-z]+:/i.test(url)) return url
  const origin = knownOriginOf((view as View | undefined)?.controller)
  if (url.startsWith('//')) return origin ? origin.slice(0, origin.indexOf('//')) + url : url
  return (origin ?? errors.noOriginFor(helper)) + url.replace(/^(?:\.?\/)?/, '/')
}

/**
 * The URL of a file, given its path from Vite's root. In a build it is the hashed one from the manifest.
 *
 * @example
 * assetPath('app/assets/logo.svg') // /assets/logo-B1x9Qk2f.svg
 * assetPath('/robots.txt') // a file in public/
 */
export function assetPath(this: unknown, source: string): string
export function assetPath(this: unknown, source: string, options: Given<AssetPathOptions>): string
export function assetPath(this: unknown, source: string, options?: Given<AssetPathOptions>): string {
  return assetFor('assetPath', this, source, options).url
}

/**
 * `assetPath` with a scheme and a host, which it finds as a route's `…Url` helper does.
 *
 * @example
 * assetUrl('/terms.pdf') // https://example.com/terms.pdf
 */
export function assetUrl(this: unknown, source: string, options?: Given<AssetPathOptions>): string {
  return wholeUrlFor('assetUrl', this, source, options)
}

/** `assetPath`, for an image. */
export function imagePath(this: unknown, source: string, options?: Given<PathOptions>): string {
  return assetFor('imagePath', this, source, options).url
}

/**
 * `assetUrl`, for an image.
 *
 * @example
 * <meta property="og:image" content="<%= imageUrl('app/assets/card.png') %>">
 */
export function imageUrl(this: unknown, source: string, options?: Given<PathOptions>): string {
  return wholeUrlFor('imageUrl', this, source, options)
}
