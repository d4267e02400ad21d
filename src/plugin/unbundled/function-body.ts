// Turns a generated ES module into the body of a function, which can be loaded at once and from memory. The imports
// become its parameters, and it returns the exports. Nothing moves, so the source map still holds.
import { posix } from 'node:path'
import * as t from '@babel/types'
import { type Output, PACKAGE_NAME } from '../../compiler/host.js'
import { parseCode } from '../../compiler/read/babel.js'
import type { CompiledModule } from './compiled.js'

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return t.isIdentifier(node) ? node.name : node.value
}

export function toFunctionBody({ code, map }: Output, file: string, root: string): CompiledModule {
  const fromRoot = (path: string): string =>
    posix.relative(root, /^(?:[a-z]:)?\//i.test(path) ? path : posix.join(posix.dirname(file), path))
  const imports: CompiledModule['imports'] = []
  const exports: string[] = []
  let body = ''
  const blank = (statement: t.Node, end = statement.end as number): void => {
    const start = statement.start as number
    body += code.slice(body.length, start) + code.slice(start, end).replace(/./g, ' ')
  }

  for (const statement of parseCode(code, { sourceType: 'module' }).program.body) {
    if (t.isImportDeclaration(statement)) {
      const { value } = statement.source
      const source = value.startsWith(`${PACKAGE_NAME}/`) ? value : fromRoot(value)
      for (const each of statement.specifiers) {
        const exported = t.isImportSpecifier(each)
          ? nameOf(each.imported)
          : t.isImportDefaultSpecifier(each)
            ? 'default'
            : '*'
        imports.push([each.local.name, source, exported])
      }
      blank(statement)
    } else if (t.isExportDefaultDeclaration(statement) || t.isExportNamedDeclaration(statement)) {
      // Generated code exports only declarations.
      const declaration = statement.declaration as t.Declaration
      const key = t.isExportDefaultDeclaration(statement) ? 'default: ' : ''
      exports.push(...Object.keys(t.getOuterBindingIdentifiers(declaration)).map((name) => key + name))
      blank(statement, declaration.start as number)
    }
  }
  return {
    code: `${body}${code.slice(body.length)}\n;return { ${exports.join(', ')} };\n`,
    imports,
    map: map && { version: map.version, names: [], mappings: map.mappings, sources: map.sources.map(fromRoot) },
  }
}
