import * as errors from '../../diagnostics/run-time/routes.js'
import { type Parameter, type Pattern, wellFormed } from './pattern.js'
import { queryString } from './query.js'

type Fields = Record<string, unknown>

const NEEDS_NO_ENCODING = /^[\w-]+$/

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** What an argument gives for a parameter. A record answers with `toParam()`, the parameter's name, or its `id`. */
function valueFor(name: string, argument: unknown): unknown {
  if (!isRecord(argument)) return argument
  if (typeof argument.toParam === 'function') return argument.toParam()
  const value = name in argument ? argument[name] : argument.id
  // MongoDB's ObjectId is no record: its `id` holds its bytes, and it prints as them in hex.
  return ArrayBuffer.isView(value) && `${argument}` !== '[object Object]' ? `${argument}` : value
}

/** `commentPath({ eventId, id })`, as against `commentPath(event, comment)`. */
function isByName(parameters: Parameter[], [first, second]: unknown[]): boolean {
  return (
    parameters.length > 1 &&
    isRecord(first) &&
    parameters.every(({ name, isOptional }) => isOptional || name in first) &&
    valueFor((parameters[1] as Parameter).name, second) === undefined
  )
}

/** The path that a helper's arguments make of a pattern. */
export function pathFor(helper: string, pattern: Pattern, args: unknown[]): string {
  const { parameters } = pattern
  const named = isByName(parameters, args) ? (args[0] as Fields) : undefined
  let used = named ? 1 : 0
  let path = ''
  for (const parameter of parameters) {
    const { name, before, isOptional } = parameter
    const value = named ? named[name] : valueFor(name, args[used])
    const isAbsent = value === undefined || value === null || value === ''
    // An object in place of an optional parameter, with no value for it, is the query.
    if (!named && !(isAbsent && isRecord(args[used]))) used++
    if (isAbsent && !isOptional) errors.missingParameter(helper, pattern.source, name)
    path += isAbsent ? before : `${before}${isOptional ? '/' : ''}${encode(helper, pattern, parameter, value)}`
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
  return query ? path + queryString(helper, query) : path
}

function encode(helper: string, pattern: Pattern, { name, isWildcard }: Parameter, value: unknown): string {
  const segment = (part: unknown): string => {
    const text = String(part)
    const isValue =
      typeof part === 'string'
        ? // A browser resolves these two away, however they are encoded.
          text !== '.' && text !== '..'
        : Number.isFinite(part) ||
          typeof part === 'bigint' ||
          (isRecord(part) && !ArrayBuffer.isView(part) && !text.startsWith('[object '))
    if (!isValue) errors.badSegment(helper, pattern.source, name, text)
    return NEEDS_NO_ENCODING.test(text) ? text : encodeURIComponent(wellFormed(text))
  }
  if (!isWildcard) return segment(value)
  // With an empty first segment, "/*path" would give "//host", which is another site.
  const parts = (typeof value === 'string' ? value.split('/') : [value].flat()).filter((part) => part !== '')
  return parts.length > 0 ? parts.map(segment).join('/') : errors.missingParameter(helper, pattern.source, name)
}
