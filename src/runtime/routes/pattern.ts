import { fail } from '../errors.js'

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
}

const PARAMETER = /([:*][A-Za-z_]\w*\??)/

export function badRoute(name: string, problem: string): never {
  return fail('bad-route', `The route "${name}" ${problem}`, TypeError)
}

/** `encodeURIComponent` throws on half a surrogate pair, which cutting a title short can leave. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD')
}

export function parsePattern(route: string, source: string): Pattern {
  const refuse = (problem: string): never => badRoute(route, `has the path "${source}", ${problem}`)
  const literal = (text: string): string => {
    const odd = /[:*?#(){}\\]/.exec(text)
    if (odd) refuse(`in which "${odd}" means nothing. Write a parameter as :name, :name? or *name.`)
    return wellFormed(text).replace(/[^!-~]+|["<>]/g, encodeURI)
  }
  const parts = source.split(PARAMETER)
  const parameters: Parameter[] = []
  for (let index = 1; index < parts.length; index += 2) {
    const [before = '', token = '', after = ''] = parts.slice(index - 1)
    const name = token.replace(/\W/g, '')
    const isOptional = token.endsWith('?')
    if (parameters.some((each) => each.name === name)) refuse(`which has "${name}" twice. Rename one.`)
    if (isOptional && (token.startsWith('*') || !before.endsWith('/') || after || index + 2 < parts.length)) {
      refuse('but only a last, whole segment can be optional, as in "/events/:page?".')
    }
    const text = literal(isOptional ? before.slice(0, -1) : before)
    parameters.push({ name, before: text, isWildcard: token.startsWith('*'), isOptional })
  }
  return { source, parameters, end: literal(parts.at(-1) ?? '') }
}
