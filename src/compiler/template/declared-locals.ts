import * as t from '@babel/types'
import { quote } from '../emit/imports.js'
import { parseCode } from '../read/babel.js'
import { TemplateError } from './problem.js'
import type { Span } from './scan.js'
import { reasonOf } from './syntax-errors.js'

export interface Declaration {
  /** The TypeScript type literal, and where it starts. */
  type: string
  offset: number
  locals: Map<string, { isRequired: boolean }>
}

const INTRODUCTION = /^\s*locals\s*:\s*(?=\{)/
const PREFIX = 'type Locals = '

function badLocals(offset: number, message: string): TemplateError {
  const remedy =
    'Declare the locals once, as a TypeScript object type: <%# locals: { title: string, count?: number } %>.'
  return new TemplateError(offset, { code: 'bad-locals', message, remedy })
}

function parseType(text: string, offset: number): t.TSTypeLiteral {
  let statements: t.Statement[]
  try {
    statements = parseCode(PREFIX + text, { sourceType: 'module', plugins: ['typescript'] }).program.body
  } catch (error) {
    const position = ((error as { pos?: number }).pos ?? PREFIX.length) - PREFIX.length
    throw badLocals(offset + position, `The declaration of the locals does not parse: ${reasonOf(error as Error)}.`)
  }
  const [alias, more] = statements
  if (!more && t.isTSTypeAliasDeclaration(alias) && t.isTSTypeLiteral(alias.typeAnnotation)) return alias.typeAnnotation
  throw badLocals(offset, 'The declaration of the locals must be one object type, with nothing after it.')
}

function nameOf(member: t.TSTypeElement): string | undefined {
  if ((!t.isTSPropertySignature(member) && !t.isTSMethodSignature(member)) || member.computed) return undefined
  return t.isIdentifier(member.key) ? member.key.name : t.isStringLiteral(member.key) ? member.key.value : undefined
}

/** What `<%# locals: { … } %>` declares, where a template has it. */
export function readDeclaration(source: string, comments: Span[]): Declaration | undefined {
  const [first, second] = comments.flatMap(({ start, end }) => {
    const introduction = INTRODUCTION.exec(source.slice(start, end))
    return introduction ? [{ start: start + introduction[0].length, end }] : []
  })
  if (!first) return undefined
  if (second) throw badLocals(second.start, 'The locals are declared a second time.')
  const literal = parseType(source.slice(first.start, first.end), first.start)
  const offsetOf = (position: number | null | undefined): number => first.start + (position ?? 0) - PREFIX.length
  const locals: Declaration['locals'] = new Map()
  for (const member of literal.members) {
    const name = nameOf(member)
    const refuse = (message: string): TemplateError => badLocals(offsetOf(member.start), message)
    if (name === undefined) throw refuse('Each declared local needs a name of its own.')
    if (locals.has(name)) throw refuse(`The local "${name}" is declared twice.`)
    if (['locals', 'include', 'constructor', '__proto__'].includes(name))
      throw refuse(`No local can be named "${name}".`)
    locals.set(name, { isRequired: !(member as t.TSPropertySignature).optional })
  }
  return { type: source.slice(first.start, offsetOf(literal.end)), offset: first.start, locals }
}

/** The declared names as an array literal. */
export function listDeclared({ locals }: Declaration): string {
  return `[${[...locals.keys()].map(quote).join(', ')}]`
}
