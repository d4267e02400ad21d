// From a source file to its URL: by Vite's manifest in a build, and by its own path where there is none.

import { fail } from '../../diagnostics/fail.js'
import { application, type ManifestChunk } from '../../runtime/application.js'
import { shown, textOf } from '../support/values.js'

const EXTERNAL = /^(?:[a-z][-+.a-z\d]*:\/\/|\/\/|(?:blob|cid|data):)/i

export interface Asset {
  url: string
  /** The path from the root. A URL of another site has none. */
  path?: string
  chunk?: ManifestChunk
}

export function hasManifest(): boolean {
  return application.assets?.manifest !== undefined
}

export function urlOf(file: string): string {
  return (application.assets?.base ?? '/') + file.replace(/\s/g, encodeURIComponent)
}

function chunkAt(path: string): ManifestChunk | undefined {
  const manifest = application.assets?.manifest
  return manifest && Object.hasOwn(manifest, path) ? manifest[path] : undefined
}

function missing(source: string, path: string): never {
  const stem = (file: string): string => file.slice(file.lastIndexOf('/') + 1).replace(/\..*/, '')
  const similar = Object.keys(application.assets?.manifest ?? {}).find((key) => stem(key) === stem(path))
  const remedy = similar
    ? `Did you mean "${similar}"?`
    : "Give its path from Vite's root and make it an input of the client build. A file in public/ starts with a slash."
  return fail('missing-asset', `${shown(source)} is not in Vite's manifest. ${remedy}`)
}

/** Finds a source. `extension` is added to a path that has none. */
export function findAsset(given: unknown, extension = ''): Asset {
  const source = textOf(given)
  if (given == null) fail('missing-asset', `An asset's path is ${given}. Check for that before the call.`, TypeError)
  if (source === '' || EXTERNAL.test(source)) return { url: source }
  const [, written = '', suffix = ''] = /^(?:\.?[/\\])*([^?#]*)(.*)$/s.exec(source) ?? []
  const path = /^@|\.[^/]*$/.test(written) ? written : written + extension
  const chunk = chunkAt(path)
  if (!chunk && hasManifest() && !source.startsWith('/')) missing(source, path)
  return { url: urlOf(chunk?.file ?? path) + suffix, path, chunk }
}

/** A chunk and all that it imports, each after its own imports, as the browser runs them. */
export function withImports(chunk: ManifestChunk, seen = new Set<ManifestChunk>()): ManifestChunk[] {
  if (seen.has(chunk)) return []
  seen.add(chunk)
  const imported = (chunk.imports ?? []).flatMap((key) => chunkAt(key) ?? [])
  return [...imported.flatMap((each) => withImports(each, seen)), chunk]
}
