import { realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/')
}

/** A path as the compiler takes it. Where the file is absent, the part of the path that exists is made real. */
export function realPath(path: string): string {
  try {
    return withSlashes(realpathSync.native(path))
  } catch {
    const absolute = resolve(path)
    const parent = dirname(absolute)
    return withSlashes(parent === absolute ? absolute : join(realPath(parent), basename(absolute)))
  }
}

export function withoutQuery(id: string): string {
  const start = id.indexOf('?')
  return start === -1 ? id : id.slice(0, start)
}

/** `undefined` where nothing can be found at the path, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** The path itself if it exists, else the closest folder above it that does. */
export function nearestExisting(path: string): string {
  const parent = dirname(path)
  return parent === path || statOf(path) ? path : nearestExisting(parent)
}

/** The package that a specifier names, or `undefined` for a path. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?[^./\\\0][^/:]*(?=\/|$)/.exec(specifier)?.[0]
}
