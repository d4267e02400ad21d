import * as errors from '../../diagnostics/run-time/routes.js'

export interface Parameter {
  name: string
  /** The text between the parameter before and this one. */
  before: string
  /** `*name` takes several segments. */
  isWildcard: boolean
  /** `/:name?` is left out with its slash. */
  isOptional: boolean
}

export interface Pattern {
  source: string
  parameters: Parameter[]
  /** The text after the last parameter. */
  end: string
  /** Its own text, once encoded, holds nothing that HTML escapes. */
  isPlain: boolean
}

const PARAMETER = /([:*][A-Za-z_]\w*\??)/

/** `encodeURIComponent` throws on half a surrogate pair, which cutting a title short can leave. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD')
}

export function parsePattern(route: string, source: string): Pattern {
  const literal = (text: string): string => {
    const odd = /[:*?#(){}\\]/.exec(text)
    if (odd) errors.unknownPathSyntax(route, source, odd[0])
    return wellFormed(text).replace(/[^!-~]+|["<>]/g, encodeURI)
  }
  const parts = source.split(PARAMETER)
  const parameters: Parameter[] = []
  for (let index = 1; index < parts.length; index += 2) {
    const [before = '', token = '', after = ''] = parts.slice(index - 1)
    const name = token.replace(/\W/g, '')
    const isOptional = token.endsWith('?')
    if (parameters.some((each) => each.name === name)) errors.repeatedParameter(route, source, name)
    if (isOptional && (token.startsWith('*') || !before.endsWith('/') || after || index + 2 < parts.length)) {
      errors.misplacedOptionalParameter(route, source)
    }
    const text = literal(isOptional ? before.slice(0, -1) : before)
    parameters.push({ name, before: text, isWildcard: token.startsWith('*'), isOptional })
  }
  return { source, parameters, end: literal(parts.at(-1) ?? ''), isPlain: !/[&']/.test(source) }
}
