// Just enough of JavaScript's tokens to look at code that does not parse, or not yet.

export interface Token {
  kind: 'blank' | 'string' | 'other'
  start: number
  end: number
}

const BLANK = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y
const STRING =
  /"[^"\\\r\n]*(?:\\[\s\S][^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\[\s\S][^'\\\r\n]*)*'|`[^`\\]*(?:\\[\s\S][^`\\]*)*`/y
// Bounded, so that a line full of slashes is not searched to its end from each of them.
const REGEXP = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.){0,200}\]){1,200}\//y
const WORD_OR_SIGN = /[\w$]+|[\s\S]/y
const ENDS_A_VALUE = /[\w$)\]"'`\u0080-\uffff]/

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : undefined
}

export function* tokensOf(text: string, from = 0): Generator<Token> {
  let isAfterValue = false
  for (let start = from, end = from; start < text.length; start = end) {
    const blank = endOf(BLANK, text, start)
    const string = blank ?? endOf(STRING, text, start)
    const regexp: number | undefined = string ?? (isAfterValue ? undefined : endOf(REGEXP, text, start))
    end = regexp ?? (endOf(WORD_OR_SIGN, text, start) as number)
    if (!blank) isAfterValue = regexp !== undefined || ENDS_A_VALUE.test(text.charAt(end - 1))
    yield { kind: blank ? 'blank' : string ? 'string' : 'other', start, end }
  }
}

/** Whether code holds nothing but space, comments and semicolons. */
export function isBlank(code: string): boolean {
  for (const { kind, start } of tokensOf(code)) if (kind !== 'blank' && code[start] !== ';') return false
  return true
}

/** The first of the delimiters that `next` finds which is not inside a string of the code that starts at `from`. */
export function outsideStrings<Found extends { index: number }>(
  source: string,
  from: number,
  next: (from: number) => Found | null,
): Found | null {
  let found = next(from)
  for (const { kind, start, end } of tokensOf(source, from)) {
    if (!found || start >= found.index) break
    if (kind === 'string' && end > found.index) found = next(end)
  }
  return found
}

/** The offsets of the brackets that are open at the end of the code, or as soon as `limit` are. Outermost first. */
export function openBrackets(code: string, limit = Infinity): number[] {
  const open: number[] = []
  for (const { kind, start } of tokensOf(code)) {
    if (kind !== 'other') continue
    if ('([{'.includes(code.charAt(start))) open.push(start)
    else if (')]}'.includes(code.charAt(start))) open.pop()
    if (open.length >= limit) break
  }
  return open
}
