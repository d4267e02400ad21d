import * as problems from '../../diagnostics/build/view-files.js'
import type { Host } from '../host.js'
import { analyse } from './analyse/analyse.js'
import { syntaxRules } from './lint/syntax/rules.js'
import { decode } from './parse/decode.js'
import type { Template } from './template.js'
import { TemplateError, type TemplateProblem } from './template-error.js'

/** A text and its template, or why it has none. */
interface Analysed {
  source: string
  template?: Template
  problem?: TemplateProblem
}

/** A stretch of a spliced source, which lasts until the next one starts. */
export interface Piece {
  start: number
  /** The file that it comes from, the whole text of that, and where in it. */
  file: string
  text: string
  offset: number
}

/** A view as it was read. The template's offsets are those of `source`. */
export interface ViewFile extends Analysed {
  /** The file's own text. `source` differs where it has EJS 2's `<% include name %>`, whose files are spliced in. */
  text: string
  pieces?: Piece[]
  isMissing?: boolean
}

function analyseText(source: string): Analysed {
  try {
    return { source, template: analyse(source, syntaxRules) }
  } catch (error) {
    if (error instanceof TemplateError) return { source, problem: error.problem }
    throw error
  }
}

function readViewFile(file: string, host: Host): ViewFile {
  const bytes = host.readFile(file)
  if (!bytes) return { source: '', text: '', isMissing: true, problem: { ...problems.viewFileIsGone(), offset: 0 } }
  const { source, problem } = decode(bytes)
  return { ...(problem ? { source, problem } : analyseText(source)), text: source }
}

/** The files that have been read as templates. Each is parsed once, until it changes. */
export class ViewFiles {
  readonly #files = new Map<string, ViewFile>()
  readonly #spliced = new Map<string, Analysed>()

  forget(file: string): void {
    this.#files.delete(file)
    this.#spliced.delete(file)
  }

  /** The file by itself, with nothing spliced in. */
  read(file: string, host: Host): ViewFile {
    const view = this.#files.get(file) ?? readViewFile(file, host)
    this.#files.set(file, view)
    return view
  }

  analyseSpliced(file: string, source: string): Analysed {
    const known = this.#spliced.get(file)
    const analysed = known?.source === source ? known : analyseText(source)
    this.#spliced.set(file, analysed)
    return analysed
  }
}
