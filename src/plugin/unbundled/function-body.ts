// Turns a generated ES module into the body of a function, which can be loaded at once and from memory. The imports
// become its parameters, and it returns the exports. Nothing moves, so the source map still holds.
import { posix } from 'node:path'
import * as t from '@babel/types'
import { type Output, PACKAGE_NAME, type SourceMap } from '../../compiler/host.js'
import { parseCode } from '../../compiler/read/babel.js'

export interface CompiledModule {
  code: string
  /** A source is an entry of this package, or a view's module by its path from the root. `*` is the namespace. */
  imports: [local: string, source: string, exported: string][]
  /** Its sources are paths from the root. */
  map?: Omit<SourceMap, 'sourcesContent'> | undefined
}

const DEFAULT_KEYWORDS = 'export default '
/** As long as the keywords that it replaces. */
const DEFAULT_DECLARATION = 'const $default='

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
    } else if (t.isExportDefaultDeclaration(statement)) {
      const { declaration } = statement
      const name = t.isFunctionDeclaration(declaration) ? declaration.id?.name : undefined
      if (name) blank(statement, declaration.start as number)
      else
        body += code.slice(body.length, statement.start as number) + DEFAULT_DECLARATION.padEnd(DEFAULT_KEYWORDS.length)
      exports.push(`default: ${name ?? '$default'}`)
    } else if (t.isExportNamedDeclaration(statement)) {
      const { declaration, specifiers } = statement
      if (declaration) exports.push(...Object.keys(t.getOuterBindingIdentifiers(declaration)))
      for (const each of specifiers as t.ExportSpecifier[]) {
        exports.push(`${JSON.stringify(nameOf(each.exported))}: ${each.local.name}`)
      }
      blank(statement, declaration?.start ?? undefined)
    }
  }
  return {
    code: `${body}${code.slice(body.length)}\n;return { ${exports.join(', ')} };\n`,
    imports,
    map: map && { version: map.version, names: [], mappings: map.mappings, sources: map.sources.map(fromRoot) },
  }
}
