import * as errors from '../../diagnostics/run-time/routes.js'
import { type Parameter, type Pattern, wellFormed } from './pattern.js'
import { notePlainPath } from './plain-path.js'
import { queryString } from './query.js'

type Fields = Record<string, unknown>

const NEEDS_NO_ENCODING = /^[\w-]+$/

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === ''
}

/** What an argument gives for a parameter. A record answers with `toParam()`, the parameter's name, or its `id`. */
function valueFor(name: string, argument: unknown): unknown {
  if (!isRecord(argument)) return argument
  if (typeof argument.toParam === 'function') return argument.toParam()
  const value = name !== 'id' && name in argument ? argument[name] : argument.id
  // MongoDB's ObjectId is no record: its `id` holds its bytes, and it prints as them in hex.
  const isBytes = typeof value === 'object' && ArrayBuffer.isView(value)
  return isBytes && `${argument}` !== '[object Object]' ? `${argument}` : value
}

/** `commentPath({ eventId, id })`, as against `commentPath(event, comment)`. */
function isByName(parameters: Parameter[], first: unknown, second: unknown): boolean {
  return (
    parameters.length > 1 &&
    isRecord(first) &&
    parameters.every(({ name, isOptional }) => isOptional || name in first) &&
    valueFor((parameters[1] as Parameter).name, second) === undefined
  )
}

/** The path that a helper's arguments make of a pattern. */
function pathFor(helper: string, pattern: Pattern, args: unknown[]): string {
  const { parameters } = pattern
  const named = isByName(parameters, args[0], args[1]) ? (args[0] as Fields) : undefined
  let used = named ? 1 : 0
  let path = ''
  let { isPlain } = pattern
  for (const parameter of parameters) {
    const { name, before, isOptional } = parameter
    const value = named ? named[name] : valueFor(name, args[used])
    const isLeftOut = isOptional && isAbsent(value)
    // An object in place of an optional parameter, with no value for it, is the query.
    if (!named && !(isLeftOut && isRecord(args[used]))) used++
    const segment = isLeftOut ? '' : encodeParameter(helper, pattern, parameter, value)
    isPlain &&= isLeftOut || typeof value === 'number'
    path += before + (isOptional && !isLeftOut ? '/' : '') + segment
  }
  path = path + pattern.end || '/'

  const query = args[used]
  if (args.length > used + 1 || !(query === undefined || query === null || isRecord(query))) {
    errors.extraArgument(
      helper,
      pattern.source,
      parameters.map(({ name }) => name),
    )
  }
  if (query) return path + queryString(helper, query)
  return isPlain ? notePlainPath(path) : path
}

function encodeSegment(helper: string, pattern: Pattern, name: string, value: unknown): string {
  if (Number.isSafeInteger(value)) return `${value}`
  const text = String(value)
  const isValue =
    typeof value === 'string'
      ? // A browser resolves these two away, however they are encoded.
        text !== '.' && text !== '..'
      : Number.isFinite(value) ||
        typeof value === 'bigint' ||
        (isRecord(value) && !ArrayBuffer.isView(value) && !text.startsWith('[object '))
  if (!isValue) errors.badSegment(helper, pattern.source, name, text)
  return NEEDS_NO_ENCODING.test(text) ? text : encodeURIComponent(wellFormed(text))
}

function encodeParameter(helper: string, pattern: Pattern, { name, isWildcard }: Parameter, value: unknown): string {
  if (isAbsent(value)) errors.missingParameter(helper, pattern.source, name)
  if (!isWildcard) return encodeSegment(helper, pattern, name, value)
  // With an empty first segment, "/*path" would give "//host", which is another site.
  const parts = (typeof value === 'string' ? value.split('/') : [value].flat()).filter((part) => part !== '')
  if (parts.length === 0) errors.missingParameter(helper, pattern.source, name)
  return parts.map((part) => encodeSegment(helper, pattern, name, part)).join('/')
}

/**
 * A function from a helper's arguments to its path. Most routes have one parameter or none, and most calls have no
 * query, so those skip the work of `pathFor`.
 */
export function pathFunction(helper: string, pattern: Pattern): (...args: unknown[]) => string {
  const general = (...args: unknown[]): string => pathFor(helper, pattern, args)
  const { parameters, end, isPlain } = pattern
  const [parameter] = parameters
  if (!isPlain || parameters.length > 1 || parameter?.isOptional) return general
  if (!parameter) return (...args) => (args.length === 0 ? notePlainPath(end) : general(...args))
  const { name, before } = parameter
  return (...args) => {
    if (args.length !== 1) return general(...args)
    const value = valueFor(name, args[0])
    if (Number.isSafeInteger(value)) return notePlainPath(`${before}${value}${end}`)
    return before + encodeParameter(helper, pattern, parameter, value) + end
  }
}
