import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { EXCHANGE } from '../../runtime/request-handler.js'
import { knownOriginOf } from '../../runtime/routes/origin.js'
import type { View } from '../../runtime/view.js'
import { urlText } from './safe-url.js'

export interface CurrentPageOptions {
  /** Compares the query too, where the URL has none. */
  checkParameters?: boolean
}

interface RequestedPage {
  method: string
  /** The path and the query. */
  fullPath: string
  origin(): string | undefined
}

const ORIGIN = /^\w+:\/\/[^/?]*/

/** From the server's adapter, or else from a `request` that a test has assigned. */
function requestedPage(view: View | undefined): RequestedPage {
  const exchange = view?.controller?.[EXCHANGE]
  if (exchange?.fullPath !== undefined) {
    return { method: exchange.method ?? 'GET', fullPath: exchange.fullPath, origin: () => exchange.origin?.() }
  }
  const request = view?.controller?.request as { method?: string; originalUrl?: unknown; url?: unknown } | undefined
  const url = request?.originalUrl ?? request?.url
  if (typeof url !== 'string') return errors.noRequest()
  return { method: request?.method ?? 'GET', fullPath: url.replace(ORIGIN, ''), origin: () => url }
}

function decodedRun(run: string): string {
  try {
    return decodeURIComponent(run)
  } catch {
    // Bytes that are no UTF-8 are compared as they are written.
    return run.toUpperCase()
  }
}

/** A URL without what Rails disregards: how it is encoded, and a slash at the end of its path. */
function comparable(url: string): string {
  const text = url.includes('%') ? url.replace(/(?:%[\da-f]{2})+/gi, decodedRun) : url
  const pathEnd = text.includes('?') ? text.indexOf('?') : text.length
  return text[pathEnd - 1] === '/' ? text.slice(0, pathEnd - 1) + text.slice(pathEnd) : text
}

/** In lower case, and with no port where it is the scheme's own. */
function canonicalOrigin(origin: string): string {
  return origin.toLowerCase().replace(/^(http:.*):80$|^(https:.*):443$/, '$1$2')
}

/** The URL that was asked for, without its query. With no host to go by, it is the path. */
export function currentUrl(view: View): string {
  const { fullPath } = requestedPage(view)
  // Two slashes would start another site's URL.
  return (knownOriginOf(view.controller) ?? '') + fullPath.replace(/^[/\\]+/, '/').split('?', 1)[0]
}

export function isCurrentPage(view: View, url: unknown, options?: CurrentPageOptions | null): boolean {
  const { method, fullPath, origin } = requestedPage(view)
  if (url == null || (method !== 'GET' && method !== 'HEAD')) return false
  const wanted = comparable(urlText('page', url).replace(ORIGIN, canonicalOrigin))
  const comparesQuery = options?.checkParameters || wanted.includes('?')
  const path = comparesQuery ? fullPath : (fullPath.split('?', 1)[0] as string)
  const requestOrigin = ORIGIN.test(wanted) ? canonicalOrigin(ORIGIN.exec(origin() ?? '')?.[0] ?? '') : ''
  return wanted === comparable(requestOrigin + path)
}
