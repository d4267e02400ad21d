// The virtual module of a view that does not parse. With no syntax tree, every word is taken for a free name, and
// TypeScript's own recovery does the rest. It is there for completion and hover, and reports no type errors.
//
//   <%= shout(event. %>    →    const event = $$any as _.Local<$$Given, "event">; { $$helpers.shout(event. ; }
import { isValidIdentifier } from '@babel/types'
import type { ViewEntry } from '../link/view-index.js'
import { type LocalsDeclaration, readLocalsDeclaration } from '../parse/declared-locals.js'
import { openBrackets, tokensOf } from '../parse/lexer.js'
import { type Scan, type Span, scan } from '../parse/scan.js'
import { TemplateError } from '../template-error.js'
import { type CodeEdits, writeCode } from './code-edits.js'
import { GENERATED } from './generated-names.js'
import type { IncomingLocals } from './incoming-locals.js'
import { MappedText, type VirtualText } from './mapped-text.js'
import type { CheckedProject } from './project.js'
import { CLOSING, ViewScope } from './view-scope.js'

/** Each takes another scan of the rest of the view. */
const MAX_UNCLOSED_TAGS = 20
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }
const UNCLOSED_TAG = /(<%[=_#-]?)(?:(?!<[%/])[^\r\n])*/y

/** `scan`, where a tag that is not closed ends with its line, or at a closing HTML tag. */
function scanLoosely(source: string): { tags: Span[]; comments: Span[] } {
  const unclosed: Span[] = []
  let text = source
  let scanned: Scan | undefined
  for (let count = 0; !scanned && count < MAX_UNCLOSED_TAGS; count++) {
    try {
      scanned = scan(text, false)
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error
      const { offset } = error.problem
      UNCLOSED_TAG.lastIndex = offset
      const [tag = ' ', opener = '<%#'] = UNCLOSED_TAG.exec(text) ?? []
      if (opener !== '<%#') unclosed.push({ start: offset + opener.length, end: offset + tag.length })
      text = text.slice(0, offset) + ' '.repeat(tag.length) + text.slice(offset + tag.length)
    }
  }
  const tags = [...(scanned?.tags ?? []), ...unclosed].sort((a, b) => a.start - b.start)
  return { tags, comments: scanned?.comments ?? [] }
}

function declarationIn(source: string, comments: Span[]): LocalsDeclaration | undefined {
  try {
    return readLocalsDeclaration(source, comments)
  } catch (error) {
    if (error instanceof TemplateError) return undefined
    throw error
  }
}

/** The words of a tag that may be variables, and whether each is called. */
function* wordsIn(source: string, tag: Span): Generator<Span & { name: string; isCalled: boolean }> {
  const code = source.slice(tag.start, tag.end)
  const tokens = [...tokensOf(code)].filter(({ kind }) => kind !== 'blank')
  const texts = tokens.map(({ start, end }) => code.slice(start, end))
  for (const [index, { start, end }] of tokens.entries()) {
    const name = texts[index] as string
    const isProperty = texts[index - 1] === '.' && texts[index - 2] !== '.'
    if (isProperty || !isValidIdentifier(name) || /^(?:async|of|undefined|include|locals)$/.test(name)) continue
    const isCalled = texts[index + 1] === '(' && texts[index - 1] !== 'function'
    yield { name, isCalled, start: tag.start + start, end: tag.start + end }
  }
}

export function halfTypedModuleOf(
  project: CheckedProject,
  entry: ViewEntry,
  source: string,
  locals: IncomingLocals,
): VirtualText {
  const { tags, comments } = scanLoosely(source)
  const declaration = declarationIn(source, comments)
  const incoming = locals.of(entry, declaration)
  const scope = new ViewScope(project, project.linter.project.binder.bind(entry, { declaration }), incoming)
  const edits: CodeEdits = { wraps: [], leaves: [] }
  for (const { name, isCalled, ...span } of tags.flatMap((tag) => [...wordsIn(source, tag)])) {
    if (isCalled && scope.mention(name, true) === 'helper')
      edits.wraps.push({ ...span, before: `${GENERATED.helpers}.` })
    else scope.declareVariable(name)
  }
  for (const name of scope.names()) if (isValidIdentifier(name)) scope.declareVariable(name)

  const out = new MappedText(source)
  out.write(`// @ts-nocheck\n${scope.moduleDeclarations([])}\n`)
  out.write(`export type ${GENERATED.declared} = ${declaration?.type ?? '{}'};\n${scope.opening()}`)
  writeCode(tags, edits, out)
  const code = tags.map(({ start, end }) => source.slice(start, end)).join('\n')
  const closers = openBrackets(code).map((offset) => CLOSERS[code.charAt(offset)])
  // TypeScript reports syntax errors whatever the directives say, so they are given a place.
  out.writeFor({ start: source.length, end: source.length }, closers.reverse().join('') + CLOSING)
  return out.finish()
}
