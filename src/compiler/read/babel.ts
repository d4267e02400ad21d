import { type ParserOptions, parseSync } from '@babel/core'
import type * as t from '@babel/types'

/** The project's own Babel and browser settings have no say in how code is read. */
export function parseCode(code: string, parserOpts: ParserOptions): t.File & { errors?: BabelError[] } {
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false, highlightCode: false }
  return parseSync(code, { ...options, parserOpts: { attachComment: false, ...parserOpts } }) as t.File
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

/** Babel's own words, without the file, the position and the frame that it puts around them. */
export function reasonOf({ message }: Error): string {
  return message.replace(/^unknown(?: file)?: /, '').replace(/\.? \(\d+:\d+\)[\s\S]*/, '')
}
