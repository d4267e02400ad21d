import * as problems from '../../diagnostics/build/view-syntax.js'
import type { Host } from '../host.js'
import { analyse } from './analyse/analyse.js'
import { decode } from './parse/decode.js'
import type { Template } from './template.js'
import { TemplateError, type TemplateProblem } from './template-error.js'

/** A view as it was read: its template, or why it has none. */
export interface ViewFile {
  source: string
  template?: Template
  problem?: TemplateProblem
}

export function readViewFile(file: string, host: Host): ViewFile {
  const bytes = host.readFile(file)
  if (!bytes) return { source: '', problem: { ...problems.viewFileIsGone(), offset: 0 } }
  const { source, problem } = decode(bytes)
  if (problem) return { source, problem }
  try {
    return { source, template: analyse(source) }
  } catch (error) {
    if (error instanceof TemplateError) return { source, problem: error.problem }
    throw error
  }
}
