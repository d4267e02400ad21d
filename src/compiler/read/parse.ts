import type { ParserOptions } from '@babel/parser'
import type * as t from '@babel/types'
import { type BabelError, isBabelError, parseCode, reasonOf } from './babel.js'

export interface SyntaxProblem {
  message: string
  line: number
  column: number
}

type Plugins = NonNullable<ParserOptions['plugins']>

/** What bundlers accept, and Babel only when it is asked to. */
const PROPOSALS: Plugins = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'sourcePhaseImports',
]

export function parseScript(file: string, code: string): t.File | SyntaxProblem {
  const plugins = [...PROPOSALS]
  if (/\.[cm]?tsx?$/.test(file)) plugins.push('typescript')
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx')
  const standard = parseWith(code, [...plugins, 'decorators'])
  if ('program' in standard || !code.includes('@')) return standard
  // TypeScript's `experimentalDecorators` take any expression, such as `@d().a` and `@d!`.
  const legacy = parseWith(code, [...plugins, 'decorators-legacy'])
  return 'program' in legacy || isFurther(legacy, standard) ? legacy : standard
}

function isFurther(a: SyntaxProblem, b: SyntaxProblem): boolean {
  return a.line === b.line ? a.column > b.column : a.line > b.line
}

function parseWith(code: string, plugins: Plugins): t.File | SyntaxProblem {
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
