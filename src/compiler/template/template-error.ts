import type { Problem } from '../../diagnostics/catalogue.js'

/** A problem at an offset of a template's text. */
export interface TemplateProblem extends Problem {
  offset: number
}

/** Ends the reading of a template. */
export class TemplateError extends Error {
  readonly problem: TemplateProblem

  constructor(offset: number, problem: Problem) {
    super(problem.message)
    this.problem = { ...problem, offset }
  }
}
