// Reads a view's declaration of its locals.
//
//   <%# locals: { title: string, count?: number } %>      "title" is required, and "count" is not
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { quote } from '../../emit/imports.js'
import { isBabelError, parseCode, reasonOf } from '../../read/babel.js'
import { TemplateError } from '../template-error.js'
import type { Span } from './scan.js'

export interface LocalsDeclaration {
  /** The TypeScript type literal, and where it starts. */
  type: string
  offset: number
  locals: Map<string, { isRequired: boolean }>
}

const INTRODUCTION = /^\s*locals\s*:\s*(?=\{)/
const RESERVED_LOCALS = ['locals', 'include', 'constructor', '__proto__']
const PREFIX = 'type Locals = '

function parseType(text: string, offset: number): t.TSTypeLiteral {
  let statements: t.Statement[]
  try {
    statements = parseCode(PREFIX + text, { sourceType: 'module', plugins: ['typescript'] }).program.body
  } catch (error) {
    const position = isBabelError(error) ? error.pos - PREFIX.length : 0
    throw new TemplateError(offset + position, problems.localsDoNotParse(reasonOf(error as Error)))
  }
  const [alias, more] = statements
  if (!more && t.isTSTypeAliasDeclaration(alias) && t.isTSTypeLiteral(alias.typeAnnotation)) return alias.typeAnnotation
  throw new TemplateError(offset, problems.localsAreNoObjectType())
}

function nameOf(member: t.TSTypeElement): string | undefined {
  if ((!t.isTSPropertySignature(member) && !t.isTSMethodSignature(member)) || member.computed) return undefined
  return t.isIdentifier(member.key) ? member.key.name : t.isStringLiteral(member.key) ? member.key.value : undefined
}

/** What `<%# locals: { … } %>` declares, where a template has it. */
export function readLocalsDeclaration(source: string, comments: Span[]): LocalsDeclaration | undefined {
  const [first, second] = comments.flatMap(({ start, end }) => {
    const introduction = INTRODUCTION.exec(source.slice(start, end))
    return introduction ? [{ start: start + introduction[0].length, end }] : []
  })
  if (!first) return undefined
  if (second) throw new TemplateError(second.start, problems.secondLocalsDeclaration())
  const literal = parseType(source.slice(first.start, first.end), first.start)
  const offsetOf = (position: number | null | undefined): number => first.start + (position ?? 0) - PREFIX.length
  const locals: LocalsDeclaration['locals'] = new Map()
  for (const member of literal.members) {
    const name = nameOf(member)
    const refuse = (problem: Problem): TemplateError => new TemplateError(offsetOf(member.start), problem)
    if (name === undefined) throw refuse(problems.unnamedLocal())
    if (locals.has(name)) throw refuse(problems.repeatedLocal(name))
    if (RESERVED_LOCALS.includes(name)) throw refuse(problems.reservedLocal(name))
    locals.set(name, { isRequired: !(member as t.TSPropertySignature).optional })
  }
  return { type: source.slice(first.start, offsetOf(literal.end)), offset: first.start, locals }
}

/** The declared names as an array literal. */
export function listDeclared({ locals }: LocalsDeclaration): string {
  return `[${[...locals.keys()].map(quote).join(', ')}]`
}
