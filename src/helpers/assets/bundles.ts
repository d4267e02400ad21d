// The tags for the scripts and stylesheets that Vite bundles.
import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { textOf } from '../support/values.js'
import { lastCallLike } from './last-calls.js'
import { type Asset, type Manifest, manifestOf } from './manifest.js'
import { nonceOf } from './nonce.js'
import { type Sources, sourcesAndOptions, tagAttributes, withCheckedUrls } from './options.js'
import { type PathOptions, VITE_CLIENT } from './sources.js'

export interface BundleOptions extends Attributes, PathOptions {
  /** By default, and for `true`, the view's `cspNonce`. `false` leaves it out. */
  nonce?: string | boolean | null
}

type WriteTags = (manifest: Manifest, sources: unknown[], attributes: Attributes, options: PathOptions) => SafeHtml

const SCRIPT = /\.[cm]?[jt]sx?$/

function importedStyles(manifest: Manifest, { chunk }: Asset, options: PathOptions): string[] {
  return manifest.withImports(chunk).flatMap(({ css = [] }) => css.map((file) => manifest.urlOf(file, options)))
}

function links(rel: string, urls: string[], attributes: Attributes): SafeHtml[] {
  return [...new Set(urls)].map((href) => voidElement('link', { rel, href, ...attributes }))
}

const stylesheetTags: WriteTags = (manifest, sources, attributes, options) => {
  const urls = sources.flatMap((source) => {
    const asset = manifest.find(source, '.css', options)
    return SCRIPT.test(asset.chunk?.file ?? asset.path ?? '') ? importedStyles(manifest, asset, options) : asset.url
  })
  return joined(links('stylesheet', urls, attributes), '\n')
}

const scriptTags: WriteTags = (manifest, sources, attributes, options) => {
  const assets = [...new Set(sources)]
    .filter((source) => !(manifest.isBuilt && textOf(source).replace(/^\//, '') === VITE_CLIENT))
    .map((source) => manifest.find(source, '.js', options))
  const scripts = assets.map(({ url, path }) =>
    element('script', '', { src: url, type: path === undefined ? undefined : 'module', ...attributes }),
  )
  const entries = new Set(assets.map(({ chunk }) => chunk))
  const imports = [...entries].flatMap((entry) => manifest.withImports(entry)).filter((chunk) => !entries.has(chunk))
  const shared = { crossorigin: attributes.crossorigin, nonce: attributes.nonce }
  const styleUrls = assets.flatMap((asset) => importedStyles(manifest, asset, options))
  const importUrls = imports.map(({ file }) => manifest.urlOf(file, options))
  return joined(
    [...links('stylesheet', styleUrls, shared), ...scripts, ...links('modulepreload', importUrls, shared)],
    '\n',
  )
}

function writeTags(helper: string, write: WriteTags, view: unknown, args: unknown[]): SafeHtml {
  const manifest = manifestOf(view)
  const nonce = nonceOf(view)
  const last = nonce === undefined ? lastCallLike(manifest, helper, args) : undefined
  if (last?.tags) return last.tags
  const [sources, options] = sourcesAndOptions(args)
  const attributes = withCheckedUrls(tagAttributes(helper, options), write === scriptTags)
  attributes.nonce = options.nonce === undefined ? nonce : nonceOf(view, options.nonce)
  const tags = write(manifest, sources, attributes, options)
  if (last) last.tags = tags
  return tags
}

/**
 * Links to stylesheets. For a script, they are the stylesheets that it imports.
 *
 * @example
 * stylesheetLinkTag('app/assets/application.css', { media: 'print' })
 */
export function stylesheetLinkTag(this: unknown, ...args: Sources<BundleOptions>): SafeHtml {
  return writeTags('stylesheetLinkTag', stylesheetTags, this, args)
}

/**
 * Module scripts, with the stylesheets that they import and preloads for their chunks. `@vite/client` is left out
 * of a build, so a layout can always ask for it.
 *
 * @example
 * javascriptIncludeTag('@vite/client', 'app/assets/application.ts')
 */
export function javascriptIncludeTag(this: unknown, ...args: Sources<BundleOptions>): SafeHtml {
  return writeTags('javascriptIncludeTag', scriptTags, this, args)
}
