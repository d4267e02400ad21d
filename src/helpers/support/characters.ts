// Lengths are counted in code points, as Ruby counts them, so that an emoji is never cut in half.

const SURROGATE = /[\uD800-\uDFFF]/

/** Text that can be measured and sliced by code point. Most text needs no splitting for that. */
export function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text
}

export function sliced(characters: string | string[], start: number, end?: number): string {
  const part = characters.slice(start, end)
  return typeof part === 'string' ? part : part.join('')
}

/** Like Ruby's `rstrip`, and unlike `trimEnd`, it leaves a no-break space. */
export function stripEnd(text: string): string {
  let end = text.length
  while (end > 0 && ' \t\n\v\f\r'.includes(text.charAt(end - 1))) end--
  return text.slice(0, end)
}

export function strip(text: string): string {
  return stripEnd(text).replace(/^[ \t-\r]+/, '')
}

/** A pattern's source that matches the text itself. */
export function literally(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}

/** A copy of a pattern that finds every match, and shares no `lastIndex` with its owner. */
export function everyMatchOf({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, '')}g`)
}
