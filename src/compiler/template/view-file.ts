import type { Host } from '../host.js'
import { analyse } from './analyse.js'
import { decode } from './decode.js'
import { type Finding, TemplateError } from './problem.js'
import type { Template } from './template.js'

/** A view as it was read: its template, or why it has none. */
export interface ViewFile {
  source: string
  template?: Template
  finding?: Finding
}

export function readViewFile(file: string, host: Host): ViewFile {
  const bytes = host.readFile(file)
  if (!bytes) {
    const problem = { code: 'missing-view', message: 'The file does not exist.', remedy: 'Restore it, or build again.' }
    return { source: '', finding: { ...problem, offset: 0 } }
  }
  const { source, finding } = decode(bytes)
  if (finding) return { source, finding }
  try {
    return { source, template: analyse(source) }
  } catch (error) {
    if (error instanceof TemplateError) return { source, finding: error.finding }
    throw error
  }
}
