// The tags for the scripts and stylesheets that Vite bundles.
import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { memoize } from '../support/memoize.js'
import { isPlainObject, textOf } from '../support/values.js'
import { type Asset, type Manifest, manifestOf } from './manifest.js'
import { nonceOf } from './nonce.js'
import { attributesAmong, type Sources, sourcesAndOptions, withCheckedUrls } from './options.js'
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

const WRITERS = { stylesheetLinkTag: stylesheetTags, javascriptIncludeTag: scriptTags }

type Helper = keyof typeof WRITERS

function writeTags(manifest: Manifest, helper: Helper, args: unknown[], viewNonce?: unknown): SafeHtml {
  const [sources, options] = sourcesAndOptions(args)
  const attributes = withCheckedUrls(attributesAmong(helper, options), helper === 'javascriptIncludeTag')
  attributes.nonce = options.nonce === undefined || options.nonce === true ? viewNonce : options.nonce || undefined
  return WRITERS[helper](manifest, sources, attributes, options)
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

/** Whether JSON holds all of an argument. A symbol marks an attribute as written in the source, which JSON would lose. */
function survivesJson(value: unknown): boolean {
  if (!isPlainObject(value)) return isScalar(value)
  return Object.values(value).every(isScalar) && Object.getOwnPropertySymbols(value).length === 0
}

/** A layout makes the same calls for every page, so each application keeps their tags. */
const keptTags = new WeakMap<Manifest, (helper: string) => (key: string) => SafeHtml>()

/** The arguments as JSON. Most calls have one path, which is quicker to look up as it is. */
function keyOf(args: unknown[]): string | undefined {
  const [first] = args
  if (args.length === 1 && typeof first === 'string' && first[0] !== '[') return first
  return args.every(survivesJson) ? JSON.stringify(args) : undefined
}

function argumentsOf(key: string): unknown[] {
  return key[0] === '[' ? JSON.parse(key) : [key]
}

function tagsFor(view: unknown, helper: Helper, args: unknown[]): SafeHtml {
  const manifest = manifestOf(view)
  const nonce = nonceOf(view)
  const key = nonce === undefined && manifest.isFixed ? keyOf(args) : undefined
  if (key === undefined) return writeTags(manifest, helper, args, nonce)
  let kept = keptTags.get(manifest)
  if (!kept) {
    kept = memoize((name) => memoize((each) => writeTags(manifest, name as Helper, argumentsOf(each))), 1)
    keptTags.set(manifest, kept)
  }
  return kept(helper)(key)
}

/**
 * Links to stylesheets. For a script, they are the stylesheets that it imports.
 *
 * @example
 * stylesheetLinkTag('app/assets/application.css', { media: 'print' })
 */
export function stylesheetLinkTag(this: unknown, ...args: Sources<BundleOptions>): SafeHtml {
  return tagsFor(this, 'stylesheetLinkTag', args)
}

/**
 * Module scripts, with the stylesheets that they import and preloads for their chunks. `@vite/client` is left out
 * of a build, so a layout can always ask for it.
 *
 * @example
 * javascriptIncludeTag('@vite/client', 'app/assets/application.ts')
 */
export function javascriptIncludeTag(this: unknown, ...args: Sources<BundleOptions>): SafeHtml {
  return tagsFor(this, 'javascriptIncludeTag', args)
}
