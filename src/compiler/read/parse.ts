import type { ParserOptions } from '@babel/core'
import type * as t from '@babel/types'
import { type BabelError, isBabelError, parseCode, reasonOf } from './babel.js'

export interface SyntaxProblem {
  message: string
  line: number
  column: number
}

export function parseScript(file: string, code: string): t.File | SyntaxProblem {
  const isTypeScript = /\.[cm]?tsx?$/.test(file)
  const plugins: ParserOptions['plugins'] = ['decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert']
  if (isTypeScript) plugins.push('typescript')
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx')
  // TypeScript is parsed by trial and error, and the stack traces of those errors would take a fifth of the time.
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = 0
  try {
    // Recovery admits parameter decorators, and leaves lesser faults for the bundler to report.
    const ast = parseCode(code, { sourceType: 'module', plugins, errorRecovery: true })
    const redeclaration = ast.errors?.find((error) => error.reasonCode === 'VarRedeclaration')
    return redeclaration ? problemOf(redeclaration) : ast
  } catch (error) {
    if (!isBabelError(error)) throw error
    return problemOf(error)
  } finally {
    Error.stackTraceLimit = stackTraceLimit
  }
}

function problemOf(error: BabelError): SyntaxProblem {
  return { message: reasonOf(error), line: error.loc.line, column: error.loc.column + 1 }
}
