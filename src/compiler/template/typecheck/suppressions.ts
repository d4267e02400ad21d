// `@ts-ignore`, `@ts-expect-error` and `@ts-nocheck`, in a comment tag or in a JavaScript comment.
import type { Span } from '../parse/scan.js'
import type { Suppression } from './mapped-text.js'

const DIRECTIVE = /^[\s/*]*@ts-(ignore|expect-error|nocheck)\b/

function directiveIn(source: string, { start, end }: Span): string | undefined {
  return DIRECTIVE.exec(source.slice(start, end))?.[1]
}

export function isUnchecked(source: string, comments: Span[]): boolean {
  return comments.some((comment) => directiveIn(source, comment) === 'nocheck')
}

/** Each covers the code that follows it, to the end of that code's first line. */
export function suppressionsIn(source: string, comments: Span[], tags: Span[]): Suppression[] {
  const firstCodeAfter = (offset: number): number => {
    for (const tag of tags) {
      for (let at = Math.max(offset, tag.start); at < tag.end; at++) {
        const comment = comments.find(({ start }) => start === at)
        if (comment) at = comment.end - 1
        else if (/\S/.test(source.charAt(at))) return at
      }
    }
    return source.length
  }
  return comments.flatMap((comment) => {
    const directive = directiveIn(source, comment)
    if (directive === undefined || directive === 'nocheck') return []
    const start = firstCodeAfter(comment.end)
    const end = start + source.slice(start).search(/[\r\n]|$/)
    return { comment, covered: { start, end }, expectsError: directive === 'expect-error' }
  })
}
