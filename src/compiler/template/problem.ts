import { type Diagnostic, diagnose, locate, type Problem } from '../diagnostics.js'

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

export function diagnoseFinding(file: string, source: string, { offset, ...problem }: Finding): Diagnostic {
  return diagnose(locate(file, source, offset), source, problem)
}
