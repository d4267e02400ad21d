import { type Diagnostic, diagnose, type Location, type Problem } from '../diagnostics.js'

/** A problem at an offset of a template's text. */
export interface Finding extends Problem {
  offset: number
}

/** Ends the reading of a template. */
export class TemplateError extends Error {
  readonly finding: Finding

  constructor(offset: number, problem: Problem) {
    super(problem.message)
    this.finding = { ...problem, offset }
  }
}

export function locate(file: string, source: string, offset: number): Location {
  const lines = source.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/)
  return { file, line: lines.length, column: (lines.at(-1) as string).length + 1 }
}

export function diagnoseFinding(file: string, source: string, { offset, ...problem }: Finding): Diagnostic {
  return diagnose(locate(file, source, offset), source, problem)
}
