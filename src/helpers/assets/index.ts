import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { isPlainObject } from '../support/values.js'
import { type Asset, findAsset, hasManifest, urlOf, withImports } from './manifest.js'

export interface ImageOptions extends Attributes {
  alt?: string
  /** Width and height, as `'16x10'`, or one number for both. */
  size?: string | number
  /** Text as it is, or sources and their descriptors: `{ 'src/logo@2x.png': '2x' }`. */
  srcset?: string | Record<string, string> | [source: string, descriptor: string][]
}

type Sources = string[] | [...sources: string[], attributes: Attributes]

const SCRIPT = /\.[cm]?[jt]sx?$/
const VITE_CLIENT = /^\/?@vite\/client$/

function split(args: Sources): [sources: unknown[], attributes: Attributes] {
  const last = args.at(-1)
  if (!isPlainObject(last)) return [args.filter((source) => source !== undefined), {}]
  return [args.slice(0, -1), last.crossorigin === true ? { ...last, crossorigin: 'anonymous' } : last]
}

function importedStyles({ chunk }: Asset): string[] {
  return chunk ? withImports(chunk).flatMap(({ css = [] }) => css.map(urlOf)) : []
}

function links(rel: string, urls: string[], attributes: Attributes): SafeHtml[] {
  return [...new Set(urls)].map((href) => voidElement('link', { rel, href, ...attributes }))
}

/**
 * The URL of a file, given its path from Vite's root. In a build it is the hashed one from the manifest.
 *
 * @example
 * assetPath('app/assets/logo.svg') // /assets/logo-B1x9Qk2f.svg
 * assetPath('/robots.txt') // a file in public/
 */
export function assetPath(source: string): string {
  return findAsset(source).url
}

/**
 * An image, whose source goes through `assetPath`.
 *
 * @example
 * imageTag('app/assets/logo.svg', { alt: 'Home', size: '120x40' })
 */
export function imageTag(source: string, options?: ImageOptions | null): SafeHtml {
  const { size, ...attributes } = options ?? {}
  attributes.src = assetPath(source)
  if (attributes.srcset && typeof attributes.srcset === 'object') {
    const candidates = Array.isArray(attributes.srcset) ? attributes.srcset : Object.entries(attributes.srcset)
    attributes.srcset = candidates.map(([path, descriptor]) => `${assetPath(path)} ${descriptor}`).join(', ')
  }
  const [, width, height = width] = /^(\d+)(?:x(\d+))?$/.exec(`${size}`) ?? []
  attributes.width ??= width
  attributes.height ??= height
  return voidElement('img', attributes)
}

/**
 * Links to stylesheets. For a script, they are the stylesheets that it imports.
 *
 * @example
 * stylesheetLinkTag('app/assets/application.css', { media: 'print' })
 */
export function stylesheetLinkTag(...args: Sources): SafeHtml {
  const [sources, attributes] = split(args)
  const urls = sources
    .map((source) => findAsset(source, '.css'))
    .flatMap((asset) => (SCRIPT.test(asset.chunk?.file ?? asset.path ?? '') ? importedStyles(asset) : asset.url))
  return joined(links('stylesheet', urls, attributes), '\n')
}

/**
 * Module scripts, with the stylesheets that they import and preloads for their chunks. `@vite/client` is left out
 * of a build, so a layout can always ask for it.
 *
 * @example
 * javascriptIncludeTag('@vite/client', 'app/assets/application.ts')
 */
export function javascriptIncludeTag(...args: Sources): SafeHtml {
  const [sources, attributes] = split(args)
  const assets = [...new Set(sources)]
    .filter((source) => !(hasManifest() && VITE_CLIENT.test(`${source}`)))
    .map((source) => findAsset(source, '.js'))
  const scripts = assets.map(({ url, path }) =>
    element('script', '', { src: url, type: path === undefined ? undefined : 'module', ...attributes }),
  )
  const chunks = assets
    .flatMap(({ chunk }) => (chunk ? withImports(chunk) : []))
    .filter((imported) => !assets.some(({ chunk }) => chunk === imported))
    .map(({ file }) => urlOf(file))
  const shared = { crossorigin: attributes.crossorigin, nonce: attributes.nonce }
  const styles = links('stylesheet', assets.flatMap(importedStyles), shared)
  return joined([...styles, ...scripts, ...links('modulepreload', chunks, shared)], '\n')
}
