// A script with no imports or exports declares its names for the page. A bundler would drop them as unused.
import { readFileSync } from 'node:fs'
import * as t from '@babel/types'
import { parseClassicScript } from '../../../host/commonjs.js'

/** A library that looks for a module system, and else sets a global. */
const UMD = /\btypeof (?:exports|module)\b/

/** Whether a file declares names for the page, and needs nothing from the bundler. `defined` are Vite's constants. */
export function isClassicScript(file: string, defined: string[]): boolean {
  if (!/\.c?js$/.test(file)) return false
  const code = readFileSync(file, 'utf8')
  if (['import(', 'process.env', ...defined].some((text) => code.includes(text))) return false
  const script = parseClassicScript(code)
  return script !== undefined && (declaredNames(script).length > 0 || UMD.test(code))
}

/** For such a script that has to be bundled, as one in TypeScript does: a statement that keeps its declarations. */
export function exportOfDeclarations(code: string): string {
  const script = parseClassicScript(code.replace(/^export \{\s*\};?$/m, ''))
  const names = script ? declaredNames(script) : []
  return names.length > 0 ? `\nexport { ${names.join(', ')} };\n` : ''
}

function declaredNames({ program }: t.File): string[] {
  const declarations = program.body.filter((statement) => t.isDeclaration(statement))
  return [...new Set(declarations.flatMap((each) => Object.keys(t.getOuterBindingIdentifiers(each))))]
}
