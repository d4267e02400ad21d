import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import * as t from '@babel/types'
import { isBabelError, parseCode } from '../../compiler/read/babel.js'

/** Judged by its text, as Node does where no package.json decides. */
export function isCommonJs(file: string, text?: string): boolean {
  if (!/\.c?js$/.test(file)) return false
  if (file.endsWith('.cjs')) return true
  const code = text ?? readFileSync(file, 'utf8')
  if (!/\brequire\s*\(|\bmodule\.exports\b|\bexports\.[\w$]+\s*=/.test(code)) return false
  try {
    compileFunction(code)
    return true
  } catch (error) {
    // With any other mistake it is still CommonJS, and Node's message will name the line.
    return !/\bimport\b|\bexport\b|\bawait\b/.test((error as Error).message)
  }
}

/** Visits nothing where the code has a syntax error, which is for Node or the bundler to report. */
export function traverseCommonJs(code: string, visit: (node: t.Node) => void): void {
  try {
    t.traverseFast(parseCode(code, { sourceType: 'script', allowReturnOutsideFunction: true }), visit)
  } catch (error) {
    if (!isBabelError(error)) throw error
  }
}
