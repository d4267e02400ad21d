import { type ParserOptions, parse } from '@babel/parser'
import type * as t from '@babel/types'

/** Not `@babel/core`'s `parseSync`, which works out a configuration for each file, and so takes half as long again. */
export function parseCode(code: string, options: ParserOptions): t.File & { errors?: BabelError[] } {
  return parse(code, { sourceType: 'module', attachComment: false, ...options }) as t.File
}

/** A syntax error, as Babel throws or collects it. */
export interface BabelError extends Error {
  pos: number
  loc: { line: number; column: number }
  reasonCode: string
}

export function isBabelError(error: unknown): error is BabelError {
  return error instanceof Error && 'pos' in error
}

/** Babel's own words, without the position that it puts after them. */
export function reasonOf({ message }: Error): string {
  return message.replace(/\.? \(\d+:\d+\)$/, '')
}
