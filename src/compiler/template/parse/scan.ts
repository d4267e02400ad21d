// Splits a template into its tags and the text between them, with EJS's rules for whitespace.
//
//   <p><%= name -%>\n</p>
//
//   { tags: [{ kind: 'escaped', … }], gaps: [{ text: '<p>', … }, { text: '</p>', … }], … }
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { TemplateError } from '../template-error.js'
import { isBlank, outsideStrings } from './lexer.js'
import { MAX_TAGS } from './limits.js'

export interface Span {
  start: number
  end: number
}

/** The code in a tag. `open` is the offset of its `<%`. */
export interface Tag extends Span {
  kind: 'code' | 'escaped' | 'raw'
  open: number
}

/** All that lies between one tag's code and the next tag, and the text that it prints. */
export interface Gap extends Span {
  text: string
}

/** EJS 2's `<% include name %>`. The span is that of the tag's code, and `offset` that of the name. */
export interface Directive extends Span {
  name: string
  offset: number
  open: number
}

/** There is a gap before each tag and one after the last. Comment tags lie within the gaps. */
export interface Scan {
  tags: Tag[]
  gaps: Gap[]
  comments: Span[]
  /** Each is also among the tags, with no code. */
  directives: Directive[]
}

const DELIMITER = /<%[%=_#-]?|%%>|[-_]?%>/g
const CLOSE = /^[-_]?%>$/
const KINDS: Record<string, Tag['kind']> = { '<%=': 'escaped', '<%-': 'raw' }
/** `include` and a path, which can't be JavaScript. */
const DIRECTIVE = /^(\s*include\s+)(?!in\s|instanceof\s)((?:\.{0,2}\/(?![\s/*])|[\p{L}\d_@~])[^\s()'"`]*)(?:\s|$)/u

function directiveIn(source: string, open: number, span: Span): Directive | undefined {
  const [, before, name] = DIRECTIVE.exec(source.slice(span.start, span.end)) ?? []
  return before && name ? { ...span, open, name, offset: span.start + before.length } : undefined
}

function isIndent(character: string | undefined): boolean {
  return character === ' ' || character === '\t'
}

/** Splits a template as EJS does, or, with `skipStrings`, so that a delimiter in a JavaScript string is none. */
export function scan(source: string, skipStrings: boolean): Scan {
  const result: Scan = { tags: [], gaps: [], comments: [], directives: [] }
  const nextDelimiter = (from: number): RegExpExecArray | null => {
    DELIMITER.lastIndex = from
    return DELIMITER.exec(source)
  }
  let gap: Gap = { start: 0, end: source.length, text: '' }
  let position = 0
  let dropsNewline = false
  // After `<%%` or `%%>`, the next closing delimiter is text. Any other stray one prints nothing.
  let isLiteral = false

  for (;;) {
    let delimiter = nextDelimiter(position)
    let textEnd = delimiter?.index ?? source.length
    if (delimiter?.[0] === '<%_') while (textEnd > position && isIndent(source[textEnd - 1])) textEnd--
    if (textEnd > position) {
      const text = source.slice(position, textEnd)
      gap.text += dropsNewline ? text.replace(/^(?:\r\n|\r|\n)/, '') : text
      dropsNewline = false
    }
    if (!delimiter) break
    position = delimiter.index + delimiter[0].length

    if (delimiter[0] === '<%%' || delimiter[0] === '%%>') {
      gap.text += delimiter[0].replace('%%', '%')
      isLiteral = true
      continue
    }
    if (CLOSE.test(delimiter[0])) {
      if (isLiteral) gap.text += delimiter[0]
    } else {
      const open = delimiter
      const isComment = open[0] === '<%#'
      delimiter = skipStrings && !isComment ? outsideStrings(source, position, nextDelimiter) : nextDelimiter(position)
      if (!delimiter || !CLOSE.test(delimiter[0])) {
        throw new TemplateError(open.index, problems.unclosedTag(open[0], delimiter?.[0]))
      }
      const span = { start: position, end: delimiter.index }
      if (result.tags.length + result.comments.length === MAX_TAGS) {
        throw new TemplateError(open.index, problems.tooManyTags(MAX_TAGS))
      }
      if (isComment) {
        result.comments.push(span)
      } else {
        const kind = KINDS[open[0]] ?? 'code'
        const directive = kind === 'escaped' ? undefined : directiveIn(source, open.index, span)
        if (directive) {
          result.directives.push(directive)
          span.start = span.end
        }
        const printsNothing = kind !== 'code' && isBlank(source.slice(span.start, span.end))
        result.gaps.push({ ...gap, end: open.index })
        result.tags.push({ ...span, open: open.index, kind: printsNothing ? 'code' : kind })
        gap = { start: span.end, end: source.length, text: '' }
      }
      position = delimiter.index + delimiter[0].length
    }
    isLiteral = false
    dropsNewline = delimiter[0] !== '%>'
    if (delimiter[0] === '_%>') while (isIndent(source[position])) position++
  }
  result.gaps.push(gap)
  return result
}
