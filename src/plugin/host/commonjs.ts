import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import * as t from '@babel/types'
import { isBabelError, parseCode } from '../../compiler/read/babel.js'

/** Judged by its text, as Node does where no package.json decides. */
export function isCommonJs(file: string, text?: string): boolean {
  // A program such as `bin/www` has no extension.
  if (!/\.c?js$|\/[\w-]+$/.test(file)) return false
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

/** `undefined` where the code has a syntax error, which is for Node or the bundler to report. */
export function parseClassicScript(code: string): t.File | undefined {
  try {
    return parseCode(code, { sourceType: 'script', allowReturnOutsideFunction: true })
  } catch (error) {
    if (!isBabelError(error)) throw error
    return undefined
  }
}

export function traverseCommonJs(code: string, visit: (node: t.Node) => void): void {
  t.traverseFast(parseClassicScript(code), visit)
}
