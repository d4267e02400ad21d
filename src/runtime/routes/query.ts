import * as errors from '../../diagnostics/run-time/routes.js'
import { wellFormed } from './pattern.js'

/** The `?query#anchor` part of a URL, or as much of it as there is. */
export function queryString(helper: string, query: object): string {
  if (query instanceof URLSearchParams) return withMark('?', `${query}`)
  const { anchor, ...fields } = (query instanceof Map ? Object.fromEntries(query) : query) as Record<string, unknown>
  const search = new URLSearchParams()
  for (const [name, value] of Object.entries(fields)) append(helper, search, name, value)
  return withMark('?', `${search}`) + withMark('#', encodeURIComponent(wellFormed(String(anchor ?? ''))))
}

function withMark(mark: string, text: string): string {
  return text && mark + text
}

function isPlain(value: unknown): value is object {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

function append(helper: string, search: URLSearchParams, name: string, value: unknown): void {
  if (value === undefined || value === null) return
  const { toParam, id } = value as { toParam?: unknown; id?: unknown }
  if (typeof toParam === 'function') {
    append(helper, search, name, toParam.call(value))
  } else if (Array.isArray(value) || value instanceof Set) {
    // A repeated name is the one form of list that Express, Fastify and URLSearchParams all read.
    for (const [index, item] of [...value].entries())
      append(helper, search, isPlain(item) ? `${name}[${index}]` : name, item)
  } else if (isPlain(value)) {
    for (const [key, item] of Object.entries(value)) append(helper, search, `${name}[${key}]`, item)
  } else {
    const text = value instanceof Date ? value.toISOString() : String(value)
    const hasNoText = typeof value === 'function' || (typeof value === 'object' && text.startsWith('[object '))
    if (hasNoText && id == null) errors.badQueryValue(helper, name)
    search.append(name, hasNoText ? String(id) : text)
  }
}
