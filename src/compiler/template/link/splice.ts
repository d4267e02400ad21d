// EJS 2's `<% include name %>` shares its includer's variables, since the file's text runs in its place.
//
//   <% var n = 1 %><% include bit %>
//
//   <% var n = 1 %><% (() => { %>n=<%= n %><% })() %>
import * as problems from '../../../diagnostics/build/view-files.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { MAX_BYTES } from '../parse/limits.js'
import type { Directive } from '../parse/scan.js'
import type { Piece, ViewFile } from '../view-file.js'
import type { ViewEntry } from './view-paths.js'

export interface SpliceSources {
  /** A file by itself. */
  read(entry: ViewEntry): ViewFile
  resolve(from: ViewEntry, name: string): ViewEntry | Problem
}

/** Ends the splicing. `view` is the file that has the problem. */
class SpliceError extends Error {
  readonly view: Pick<ViewFile, 'source' | 'pieces' | 'problem'>

  constructor(file: string, text: string, problem: ViewFile['problem']) {
    super(problem?.message)
    this.view = { source: text, pieces: [{ start: 0, file, text, offset: 0 }], problem }
  }
}

/** Only the outermost view's declaration of its locals counts. Without its brace, another is a plain comment. */
function withoutDeclaration({ text, template }: ViewFile): string {
  const offset = template?.declaration?.offset
  return offset === undefined ? text : `${text.slice(0, offset)} ${text.slice(offset + 1)}`
}

/** A view's text with the files of its directives in it, at any depth. With a problem, the text in which that is. */
export function splice(outermost: ViewEntry, sources: SpliceSources): Pick<ViewFile, 'source' | 'pieces' | 'problem'> {
  const pieces: Piece[] = []
  let source = ''

  function addFile(entry: ViewEntry, includers: ViewEntry[]): void {
    const view = sources.read(entry)
    const { file } = entry
    const { text, template } = view
    if (!template) throw new SpliceError(file, text, view.problem)
    const ownText = includers.length > 0 ? withoutDeclaration(view) : text
    const add = (offset: number, added: string): void => {
      pieces.push({ start: source.length, file, text, offset })
      source += added
    }
    const refuse = ({ offset }: Directive, problem: Problem): never => {
      throw new SpliceError(file, text, { ...problem, offset })
    }

    let position = 0
    for (const directive of template.directives) {
      const found = sources.resolve(entry, directive.name)
      const target = 'file' in found ? found : refuse(directive, found)
      if (target === entry || includers.includes(target)) refuse(directive, problems.includeCycle(directive.name))
      add(position, ownText.slice(position, directive.open))
      add(directive.open, `${text.startsWith('<%_', directive.open) ? '<%_' : '<%'} (() => { %>`)
      addFile(target, [...includers, entry])
      add(directive.open, '<% })() ')
      if (source.length > MAX_BYTES) refuse(directive, problems.splicedTooLarge(MAX_BYTES))
      position = directive.end
    }
    add(position, ownText.slice(position))
  }

  try {
    addFile(outermost, [])
    return { source, pieces }
  } catch (error) {
    if (error instanceof SpliceError) return error.view
    throw error
  }
}
