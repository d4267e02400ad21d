// The comments that silence warnings, in views and in scripts.
//
//   <%# view-helpers-ignore prints-false, dropped-markup: why %>     its own line, or where it stands alone the next
//   // view-helpers-ignore-file tested-method                        the whole file
import type { Problem } from '../diagnostics/catalogue.js'

interface Silence {
  start: number
  end: number
  codes: string[]
}

const COMMENT = /(?:<%#|\/\/|\/\*+)\s*view-helpers-ignore(-file)?[ \t]+([a-z][a-z-]*(?:[ \t,]+[a-z][a-z-]*)*)/g
/** What may stand between a comment that is alone on its line and the code that it is about. */
const NO_CODE = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/|<%#[\s\S]*?%>|<%_?(?=\s)|[-_]?%>)*/y
const REST_OF_LINE = /.*/y

function endOf(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(source) ? pattern.lastIndex : offset
}

function silencesIn(source: string): Silence[] {
  let nextCode = 0
  return [...source.matchAll(COMMENT)].map(({ index, 1: isForFile, 2: names = '' }) => {
    const codes = names.split(/[ \t,]+/)
    if (isForFile) return { start: 0, end: source.length, codes }
    const start = source.lastIndexOf('\n', index) + 1
    if (nextCode <= index) nextCode = endOf(NO_CODE, source, index)
    const isAlone = /^\s*(?:<%_?\s*)?$/.test(source.slice(start, index))
    return { start, end: endOf(REST_OF_LINE, source, isAlone ? nextCode : index), codes }
  })
}

/** Tells whether a comment of this text silences a problem at an offset. No error can be silenced. */
export function silencerOf(source: string): (problem: Problem, offset: number) => boolean {
  const silences = source.includes('view-helpers-ignore') ? silencesIn(source) : []
  return ({ code, group, severity }, offset) =>
    severity === 'warning' &&
    silences.some(
      ({ start, end, codes }) =>
        start <= offset && offset <= end && codes.some((each) => each === code || each === group),
    )
}
