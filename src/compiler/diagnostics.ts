import { codeFrameColumns } from '@babel/code-frame'
import type { Problem } from '../diagnostics/catalogue.js'
import { silencerOf } from './silencing.js'

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  file: string
  line: number
  column: number
}

/** A problem at its place. */
export interface Diagnostic extends Location, Omit<Problem, 'severity'> {
  /** A warning that a comment has `silenced` is shown nowhere. */
  severity: 'error' | 'warning' | 'silenced'
  frame: string
}

export const LINE_END = /\r\n|[\n\r\u2028\u2029]/g
const FRAME_CONTEXT = 2
const FRAME_WIDTH = 160

export function locate(file: string, source: string, offset: number): Location {
  const lines = source.slice(0, offset).split(LINE_END)
  return { file, line: lines.length, column: (lines.at(-1) as string).length + 1 }
}

export function isSameLocation(a: Location | undefined, b: Location | undefined): boolean {
  return a?.file === b?.file && a?.line === b?.line && a?.column === b?.column
}

export function diagnose(location: Location, source: string, problem: Problem): Diagnostic {
  const { file, line, column } = location
  const isSilenced = silencerOf(source)(problem, startOfLine(source, line))
  const severity = isSilenced ? 'silenced' : (problem.severity ?? 'error')
  return { ...problem, severity, file, line, column, frame: frameAt(source, line, column) }
}

function startOfLine(source: string, line: number): number {
  let count = 1
  for (const end of source.matchAll(LINE_END)) if (++count === line) return end.index + end[0].length
  return 0
}

export function isShown({ severity }: Diagnostic): boolean {
  return severity !== 'silenced'
}

/** The code that a bundler's config knows a diagnostic by. That of a rule in a group is the group's. */
export function logCodeOf({ code, group }: Diagnostic): string {
  return group ?? code
}

// Only a window of the text is framed, so that a minified line does not flood the terminal.
function frameAt(source: string, line: number, column: number): string {
  const skipped = Math.max(0, column - FRAME_WIDTH + 40)
  const lines = source.split(LINE_END, line + FRAME_CONTEXT).map((text) => text.slice(skipped, skipped + FRAME_WIDTH))
  return codeFrameColumns(
    lines.join('\n'),
    { start: { line, column: column - skipped } },
    { linesAbove: FRAME_CONTEXT, linesBelow: FRAME_CONTEXT },
  )
}

/** The whole diagnostic as text, since not every bundler shows a position or a frame that is passed beside it. */
export function formatDiagnostic(diagnostic: Diagnostic, display: (file: string) => string): string {
  const { file, line, column, code, group, message, frame, remedy } = diagnostic
  const codes = group ? `[${code}] [${group}]` : `[${code}]`
  return `${display(file)}:${line}:${column}: ${message} ${codes}\n\n${frame}\n\n${remedy}`
}
