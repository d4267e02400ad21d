// Generated code as arrays of lines, so that it is indented wherever it ends up.

/** A list that is longer than this goes one item a line. */
const MAX_LINE_LENGTH = 80

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`)
}

/** The lines, with text before the first and after the last. */
export function enclose(before: string, lines: string[], after: string): string[] {
  return `${before}${lines.join('\n')}${after}`.split('\n')
}

/** Items between brackets, such as `[` and `]`: on one line where they fit. */
export function listOf(open: string, items: string[][], close: string, width: number = MAX_LINE_LENGTH): string[] {
  const padding = open.endsWith('{') ? ' ' : ''
  const line = `${open}${padding}${items.map((item) => item.join('\n')).join(', ')}${padding}${close}`
  if (line.length <= width && !line.includes('\n')) return [line]
  return [open, ...indented(items.flatMap((item) => enclose('', item, ','))), close]
}
