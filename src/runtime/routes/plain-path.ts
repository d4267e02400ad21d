// A path is nearly always printed as soon as it is made. So a route helper notes the last one that it knew to need no
// escaping, and printing compares with that: reading the path's characters would make V8 join its pieces first.
import { escapeHtml } from '../safe-html.js'

let lastPlainPath = '/'

/** `path` starts with a slash and holds nothing that HTML escapes. Its parameters are numbers, since text may be a visitor's. */
export function notePlainPath(path: string): string {
  lastPlainPath = path
  return path
}

/** `false` says nothing of the value. */
export function isKnownPlainPath(value: unknown): value is string {
  return value === lastPlainPath
}

/** `escapeHtml`, for a value that is likely to come from a route helper. */
export function escapeUrl(value: unknown): string {
  return isKnownPlainPath(value) ? value : escapeHtml(value)
}
