import { codeFrameColumns } from '@babel/code-frame'
import type { Problem } from '../diagnostics/catalogue.js'

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  file: string
  line: number
  column: number
}

/** A problem at its place. */
export interface Diagnostic extends Location, Problem {
  severity: 'error' | 'warning'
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
  return { severity: 'error', ...problem, file, line, column, frame: frameAt(source, line, column) }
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
  const { file, line, column, code, message, frame, remedy } = diagnostic
  return `${display(file)}:${line}:${column}: ${message} [${code}]\n\n${frame}\n\n${remedy}`
}
