// Keeps what a CommonJS file learns from its module's variables true in the bundle. In app.js, built to dist/server:
//
//   express.static(__dirname + '/public')   →  var __dirname = __pathFromOutput("../.."); express.static(__dirname + …
//   if (require.main === module) listen()   →  if (require.main === __outputModule) listen()
import { dirname, relative } from 'node:path'
import * as t from '@babel/types'
import MagicString from 'magic-string'
import { quote } from '../../../../compiler/emit/imports.js'
import { traverseCommonJs } from '../../../host/commonjs.js'
import { withSlashes } from '../../../host/paths.js'

const FROM_OUTPUT = '__pathFromOutput'
const OUTPUT_MODULE = '__outputModule'

/** For the top of each chunk, by its format. */
export const DECLARATIONS = {
  cjs: [
    `const ${FROM_OUTPUT} = (path) => require("node:path").resolve(__dirname, path);`,
    `const ${OUTPUT_MODULE} = module;`,
  ],
  es: [
    'import { resolve as __resolvePath } from "node:path";',
    `const ${FROM_OUTPUT} = (path) => __resolvePath(import.meta.dirname, path);`,
  ],
}

/** A hashbang and a directive have to stay at the top of a file. */
const FILE_START = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1;?)?/

export function withModuleVariables(file: string, code: string, outDir: string, isEntry: boolean): MagicString {
  const edited = new MagicString(code)
  if (/\b__(?:dir|file)name\b/.test(code)) {
    const pathOf = (path: string): string => `${FROM_OUTPUT}(${quote(withSlashes(relative(outDir, path)))})`
    const start = FILE_START.exec(code)?.[0].length ?? 0
    edited.appendLeft(start, `;var __dirname = ${pathOf(dirname(file))}, __filename = ${pathOf(file)};`)
  }
  // The bundler may give the entry a `module` of its own making, which is never the main one.
  if (isEntry) {
    traverseCommonJs(code, (node) => {
      const module = moduleTestedBy(node)
      if (module) edited.update(module.start as number, module.end as number, OUTPUT_MODULE)
    })
  }
  return edited
}

/** The `module` of `require.main === module` or of `module.parent`. */
function moduleTestedBy(node: t.Node): t.Node | undefined {
  if (t.isMemberExpression(node) && t.matchesPattern(node, 'module.parent')) return node.object
  const sides = t.isBinaryExpression(node) ? [node.left, node.right] : []
  if (!sides.some((side) => t.matchesPattern(side, 'require.main'))) return undefined
  return sides.find((side) => t.isIdentifier(side, { name: 'module' }))
}
