import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, attributesOf, element, joined, voidElement } from '../support/attributes.js'
import { withoutInjectedCode } from '../support/text-or-attributes.js'
import { afterBlock, asBlock, type Rendered, textOf } from '../support/values.js'
import { manifestOf } from './manifest.js'
import { mediaTypeOf } from './media-types.js'
import { attributesAmong, type Sources, sourcesAndOptions } from './options.js'
import type { PathOptions } from './sources.js'

export interface ImageOptions extends Attributes, PathOptions {
  alt?: string
  /** Width and height, as `'16x10'`, or one number for both. */
  size?: string | number
  /** Text as it is, or sources and their descriptors: `{ 'src/logo@2x.png': '2x' }`. */
  srcset?: string | Record<string, string> | [source: string, descriptor: string][]
}

export interface PictureOptions extends Attributes, PathOptions {
  /** The options of its `<img>`, such as `alt`. The rest are the `<picture>`'s attributes. */
  image?: ImageOptions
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
 * An image, whose source goes through `assetPath`.
 *
 * @example
 * imageTag('app/assets/logo.svg', { alt: 'Home', size: '120x40' })
 */
export function imageTag(this: unknown, source: string, options?: ImageOptions | null): SafeHtml {
  const manifest = manifestOf(this)
  const urlOf = (path: unknown): string => manifest.find(path, '', options ?? undefined).url
  const attributes = attributesAmong('imageTag', options)
  attributes.src = urlOf(source)
  if (attributes.srcset && typeof attributes.srcset === 'object') {
    const candidates = candidatesOf(attributes.srcset).map(([path, width]) => `${urlOf(path)} ${textOf(width)}`)
    attributes.srcset = candidates.join(', ')
  }
  applySize(attributes)
  return voidElement('img', attributes)
}

/**
 * An image in several formats, of which the browser shows the first that it can. The last is also the `<img>`. A block
 * takes the place of the sources.
 *
 * @example
 * pictureTag('app/assets/hall.avif', 'app/assets/hall.jpg', { image: { alt: 'The hall' } })
 */
export function pictureTag<Result>(
  this: unknown,
  ...args: [...options: Attributes[], block: () => Result]
): Rendered<Result>
export function pictureTag(this: unknown, ...args: Sources<PictureOptions>): SafeHtml
export function pictureTag(this: unknown, ...args: unknown[]): SafeHtml | Promise<SafeHtml> {
  const block = asBlock(args.at(-1))
  const [sources, options] = sourcesAndOptions(block ? args.slice(0, -1) : args)
  const { image, ...attributes } = attributesAmong('pictureTag', options)
  if (block) return afterBlock(block(), (content) => element('picture', content, attributes))
  const { host, protocol, extname, skipPipeline } = options
  const imageOptions = { host, protocol, extname, skipPipeline, ...attributesOf(image as ImageOptions) }
  const img = imageTag.call(this, sources.at(-1) as string, withoutInjectedCode(imageOptions))
  const sourceTags = (sources.length > 1 ? sources : []).map((source) => {
    const asset = manifestOf(this).find(source, '', options)
    return voidElement('source', { srcset: asset.url, type: mediaTypeOf(asset) })
  })
  return element('picture', joined([...sourceTags, img]), attributes)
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
  const { posterSkipPipeline, ...attributes } = attributesAmong('videoTag', options)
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
  return mediaElement(this, 'audio', sources, attributesAmong('audioTag', options), options)
}
