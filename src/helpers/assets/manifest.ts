// From a source to its URL: by Vite's manifest in a build, and by its own path where there is none.
import * as errors from '../../diagnostics/run-time/assets.js'
import type { Assets, ManifestChunk } from '../../runtime/application.js'
import { applicationOfView } from '../../runtime/class-state.js'
import type { View } from '../../runtime/view.js'
import { memoize } from '../support/memoize.js'
import { isPlainObject, textOf } from '../support/values.js'
import { checkedUrl, isUrl, type PathOptions, splitSource } from './sources.js'

export interface Asset {
  url: string
  /** The path from the root. A URL of another site has none. */
  path?: string
  chunk?: ManifestChunk
}

/** One application's assets. */
export class Manifest {
  readonly #assets: Assets
  readonly #findByExtension = memoize((extension) => memoize((source) => this.#locate(source, extension)), 1)

  constructor(assets: Assets) {
    this.#assets = assets
  }

  /** `false` on the dev server, where each file is served from its own path. */
  get isBuilt(): boolean {
    return this.#assets.manifest !== undefined
  }

  /** Whether a source always has the same URL. `renderBuiltUrl` may work one out anew each time. */
  get isFixed(): boolean {
    return this.#assets.urls === undefined
  }

  /** Finds a source. `extension` is added to a path that has none. */
  find(given: unknown, extension = '', options?: PathOptions): Asset {
    if (given == null || isPlainObject(given)) errors.notAPath(given)
    const source = textOf(given)
    if (source === '' || isUrl(source)) return { url: checkedUrl(given, extension === '.js') }
    const isPlain = this.isFixed && options?.extname == null && !options?.skipPipeline
    const asset = isPlain ? this.#findByExtension(extension)(source) : this.#locate(source, extension, options)
    return options?.host ? { ...asset, url: onHost(asset.url, options) } : asset
  }

  /** The URL of a file that the build wrote, or that is in public/. */
  urlOf(file: string, options?: PathOptions): string {
    const { base, urls } = this.#assets
    const url = urls && Object.hasOwn(urls, file) ? urls[file] : undefined
    return onHost(url ?? base + file.replace(/\s/g, encodeURIComponent), options)
  }

  /** A chunk and all that it imports, each after its own imports, as the browser runs them. */
  withImports(entry: ManifestChunk | undefined): ManifestChunk[] {
    const seen = new Set<ManifestChunk>()
    const ordered: ManifestChunk[] = []
    const visit = (chunk: ManifestChunk | undefined): void => {
      if (!chunk || seen.has(chunk)) return
      seen.add(chunk)
      for (const key of chunk.imports ?? []) visit(this.#chunkAt(key))
      ordered.push(chunk)
    }
    visit(entry)
    return ordered
  }

  #chunkAt(path: string): ManifestChunk | undefined {
    const { manifest } = this.#assets
    return manifest && Object.hasOwn(manifest, path) ? manifest[path] : undefined
  }

  #locate(source: string, extension: string, options?: PathOptions): Asset {
    const [path, suffix] = splitSource(source, extension, options?.extname)
    const chunk = options?.skipPipeline ? undefined : this.#chunkAt(path)
    if (!chunk && this.isBuilt && !source.startsWith('/') && !options?.skipPipeline) {
      const similar = Object.keys(this.#assets.manifest ?? {}).find((key) => stemOf(key) === stemOf(path))
      errors.notInManifest(source, similar)
    }
    return { url: this.urlOf(chunk?.file ?? path) + suffix, path, chunk }
  }
}

function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\..*/s, '')
}

function onHost(url: string, options: PathOptions | undefined): string {
  if (!options?.host) return url
  const host = textOf(options.host).replace(/\/$/, '')
  const protocol = textOf(options.protocol).replace(/:(?:\/\/)?$/, '')
  const scheme = ['', 'relative', 'request'].includes(protocol) ? '' : `${protocol}:`
  const path = url.replace(/^(?:[a-z]+:)?\/\/[^/]*/i, '')
  return checkedUrl((isUrl(host) ? host : `${scheme}//${host}`) + path, true)
}

const SERVED_FROM_ROOT: Assets = { base: '/' }
const manifests = new WeakMap<Assets, Manifest>()

/** The assets of the application that a view belongs to. */
export function manifestOf(view: unknown): Manifest {
  const assets = applicationOfView(view as View | undefined).assets ?? SERVED_FROM_ROOT
  let manifest = manifests.get(assets)
  if (!manifest) {
    manifest = new Manifest(assets)
    manifests.set(assets, manifest)
  }
  return manifest
}
