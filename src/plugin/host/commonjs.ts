import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'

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
