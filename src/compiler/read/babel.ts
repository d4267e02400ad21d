import { type ParserOptions, parseSync } from '@babel/core'
import type * as t from '@babel/types'

/** The project's own Babel and browser settings have no say in how code is read. */
export function parseCode(code: string, parserOpts: ParserOptions): t.File & { errors?: unknown[] } {
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false, highlightCode: false }
  return parseSync(code, { ...options, parserOpts: { attachComment: false, ...parserOpts } }) as t.File
}
