import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { checkOptions, textOf } from '../support/values.js'
import { manifestOf } from './manifest.js'
import { defaultExtensionOf } from './named-files.js'
import { type Sources, sourcesAndOptions, tagAttributes } from './options.js'
import type { PathOptions } from './sources.js'

export interface AssetPathOptions extends PathOptions {
  /** `'javascript'` and `'stylesheet'` add their extension to a path that has none. */
  type?: 'javascript' | 'stylesheet' | 'image' | 'video' | 'audio' | 'font'
}

export interface ImageOptions extends Attributes, PathOptions {
  alt?: string
  /** Width and height, as `'16x10'`, or one number for both. */
  size?: string | number
  /** Text as it is, or sources and their descriptors: `{ 'src/logo@2x.png': '2x' }`. */
  srcset?: string | Record<string, string> | [source: string, descriptor: string][]
}

export interface VideoOptions extends Attributes, PathOptions {
  /** An image to show until it plays, which goes through `assetPath`. */
  poster?: string
  /** Takes the poster from public/. */
  posterSkipPipeline?: boolean
  /** Width and height, as `'16x10'`, or one number for both. */
  size?: string | number
}

/** The sources and descriptors of a `srcset` that is not text. */
function candidatesOf(srcset: object): unknown[][] {
  return Array.isArray(srcset) ? srcset.map((candidate) => [candidate].flat()) : Object.entries(srcset)
}

function applySize(attributes: Attributes): void {
  if (attributes.size == null) return
  const [, width, height = width] = /^(\d+)(?:x(\d+))?$/.exec(textOf(attributes.size)) ?? []
  attributes.size = undefined
  attributes.width ??= width
  attributes.height ??= height
}

/**
 * The URL of a file, given its path from Vite's root. In a build it is the hashed one from the manifest.
 *
 * @example
 * assetPath('app/assets/logo.svg') // /assets/logo-B1x9Qk2f.svg
 * assetPath('/robots.txt') // a file in public/
 */
export function assetPath(this: unknown, source: string): string
export function assetPath(this: unknown, source: string, options: AssetPathOptions | number | undefined): string
export function assetPath(this: unknown, source: string, given?: AssetPathOptions | number): string {
  // A number is the index that `sources.map(assetPath)` passes.
  const options = typeof given === 'number' ? undefined : given
  checkOptions('assetPath', options, "host: 'cdn.example.com'")
  const extension = defaultExtensionOf('assetPath', options?.type)
  return manifestOf(this).find(source, extension, options).url
}

/**
 * An image, whose source goes through `assetPath`.
 *
 * @example
 * imageTag('app/assets/logo.svg', { alt: 'Home', size: '120x40' })
 */
export function imageTag(this: unknown, source: string, options?: ImageOptions | null): SafeHtml {
  const manifest = manifestOf(this)
  const urlOf = (path: unknown): string => manifest.find(path, '', options ?? undefined).url
  const attributes = tagAttributes('imageTag', options)
  attributes.src = urlOf(source)
  if (attributes.srcset && typeof attributes.srcset === 'object') {
    const candidates = candidatesOf(attributes.srcset).map(([path, width]) => `${urlOf(path)} ${textOf(width)}`)
    attributes.srcset = candidates.join(', ')
  }
  applySize(attributes)
  return voidElement('img', attributes)
}

function mediaElement(
  view: unknown,
  name: string,
  sources: unknown[],
  attributes: Attributes,
  options: PathOptions,
): SafeHtml {
  const urlOf = (source: unknown): string => manifestOf(view).find(source, '', options).url
  if (sources.length <= 1) return element(name, '', { ...attributes, src: urlOf(sources[0]) })
  return element(name, joined(sources.map((source) => voidElement('source', { src: urlOf(source) }))), attributes)
}

/**
 * A video. Several sources become `<source>` elements, of which the browser plays the first that it can.
 *
 * @example
 * videoTag('app/assets/tour.webm', 'app/assets/tour.mp4', { controls: true, poster: 'app/assets/tour.jpg' })
 */
export function videoTag(this: unknown, ...args: Sources<VideoOptions>): SafeHtml {
  const [sources, options] = sourcesAndOptions(args)
  const { posterSkipPipeline, ...attributes } = tagAttributes('videoTag', options)
  const posterOptions = { ...options, skipPipeline: Boolean(posterSkipPipeline) }
  if (attributes.poster) attributes.poster = manifestOf(this).find(attributes.poster, '', posterOptions).url
  applySize(attributes)
  return mediaElement(this, 'video', sources, attributes, options)
}

/**
 * A sound. Several sources become `<source>` elements, of which the browser plays the first that it can.
 *
 * @example
 * audioTag('app/assets/theme.mp3', { controls: true })
 */
export function audioTag(this: unknown, ...args: Sources<Attributes & PathOptions>): SafeHtml {
  const [sources, options] = sourcesAndOptions(args)
  return mediaElement(this, 'audio', sources, tagAttributes('audioTag', options), options)
}
