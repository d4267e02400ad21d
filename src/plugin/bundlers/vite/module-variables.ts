// Keeps what a file learns about its own place true under Vite. In app.js, built to dist/server:
//
//   express.static(__dirname + "/public")   →  var __dirname = __sourcePath("../.."); express.static(__dirname + …
//   new URL('./data', import.meta.url)      →  new URL('./data', __sourceUrl("../../app.js"))
//   if (require.main === module) listen()   →  if (__isMain()) listen()
//   require('./routes/' + name)             →  __sourceRequire("../../app.js")('./routes/' + name)
import { dirname, extname } from 'node:path'
import { traverse } from '@babel/core'
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import MagicString from 'magic-string'
import { isInside } from '../../../compiler/paths.js'
import { parseScript } from '../../../compiler/read/parse.js'
import { isInstalled } from '../../../compiler/read/script.js'
import { literalText } from '../../../compiler/read/syntax.js'
import { OWN_FOLDER } from '../../externals/own-modules.js'
import { isCommonJs, parseClassicScript } from '../../host/commonjs.js'
import { statOf } from '../../host/paths.js'
import { SCRIPT_ID } from '../../ids.js'

/** Makes the expressions that stand for a file's place, where it runs from another. */
export interface Place {
  path(file: string): string
  require(file: string): string
  /** Whether a `require` of a literal name can be left to the bundler. */
  bundlesRequires?: boolean
  /** Absent where `import.meta.url` is right as it is. */
  url?: ((file: string) => string) | undefined
  /** Whether Node was started with this file. Only the entry has it. */
  isMain?: string | undefined
}

/** A hashbang and a directive have to stay at the top of a file. */
const FILE_START = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1;?)?/
const MENTION = /\b__(?:dir|file)name\b|\bimport\.meta\.url\b|\brequire\b|\bmodule\.parent\b/

/** Whether a module is one of the app's own scripts. A program such as `bin/www` has no extension. */
export function isAppScript(id: string): boolean {
  const isScript = SCRIPT_ID.test(id) || extname(id) === ''
  return isScript && !isInstalled(id) && !isInside(OWN_FOLDER, id) && Boolean(statOf(id)?.isFile())
}

/** `undefined` where there is nothing to change. `computedRequires` are offsets. */
export function withModuleVariables(
  file: string,
  code: string,
  place: Place,
): { edited: MagicString; computedRequires: number[] } | undefined {
  if (!MENTION.test(code)) return undefined
  const ast = isCommonJs(file, code) ? parseClassicScript(code) : parseScript(file, code)
  if (!ast || !('program' in ast)) return undefined
  const edited = new MagicString(code)
  const computedRequires: number[] = []
  const replace = ({ start, end }: t.Node, text: string): void => void edited.update(start ?? 0, end ?? 0, text)
  const isFree = (path: NodePath, name: string): boolean => !path.scope.getBinding(name)
  const url = code.includes('import.meta.url') ? place.url?.(file) : undefined
  const { isMain } = place

  traverse(ast, {
    Program({ scope }) {
      const paths = Object.entries({ __dirname: dirname(file), __filename: file })
      const used = paths
        .filter(([name]) => scope.hasGlobal(name))
        .map(([name, path]) => `${name} = ${place.path(path)}`)
      // TypeScript's `import a = require('a')` names no variable yet.
      const requires =
        scope.hasGlobal('require') || ast.program.body.some((each) => t.isTSImportEqualsDeclaration(each))
      if (requires && !place.bundlesRequires) used.push(`require = ${place.require(file)}`)
      if (used.length > 0) edited.appendLeft(FILE_START.exec(code)?.[0].length ?? 0, `;var ${used.join(', ')};`)
    },
    MemberExpression(path) {
      const { node } = path
      if (url && t.isMetaProperty(node.object) && t.isIdentifier(node.property, { name: 'url' })) replace(node, url)
      if (!isMain) return
      if (t.matchesPattern(node, 'module.parent') && isFree(path, 'module'))
        replace(node.object, `({ parent: !${isMain} })`)
      // A module compares the two to learn whether it is the program.
      const isProgramPath =
        t.matchesPattern(node.object, 'process.argv') && t.isNumericLiteral(node.property, { value: 1 })
      if (url && isProgramPath) replace(node, `(${isMain} ? ${place.path(file)} : process.argv[1])`)
    },
    BinaryExpression({ node }) {
      const sides = [node.left, node.right]
      const isMainTest =
        sides.some((side) => t.matchesPattern(side, 'require.main')) &&
        sides.some((side) => t.isIdentifier(side, { name: 'module' }))
      if (isMain && isMainTest) replace(node, node.operator.startsWith('!') ? `!${isMain}` : isMain)
    },
    CallExpression(path) {
      const { callee, arguments: args, start } = path.node
      if (!t.isIdentifier(callee, { name: 'require' }) || !isFree(path, 'require')) return
      if (!place.bundlesRequires || literalText(args[0]) !== undefined) return
      replace(callee, place.require(file))
      computedRequires.push(start ?? 0)
    },
  })
  return edited.hasChanged() ? { edited, computedRequires } : undefined
}
