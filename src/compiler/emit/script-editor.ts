// Edits a file in place, so that its types, its comments and its source map survive.
import * as t from '@babel/types'
import MagicString from 'magic-string'
import type { SourceMap } from '../host.js'
import { isLiteral } from '../link/steps.js'
import type { Script } from '../read/script.js'
import type { DeclarationCall } from '../read/static-code.js'
import { argumentsOf } from '../read/syntax.js'
import type { Imports } from './imports.js'

const startOf = (node: t.Node): number => node.start ?? 0
const endOf = (node: t.Node): number => node.end ?? 0

/** An import, or a statement that only calls `require`. */
function loadsModule(node: t.Node | null | undefined): boolean {
  if (t.isVariableDeclaration(node)) return node.declarations.every(({ init }) => loadsModule(init))
  if (t.isExpressionStatement(node)) return loadsModule(node.expression)
  if (t.isMemberExpression(node)) return loadsModule(node.object)
  return t.isImportDeclaration(node) || (t.isCallExpression(node) && t.isIdentifier(node.callee, { name: 'require' }))
}

export class ScriptEditor {
  readonly #script: Script
  readonly #text: MagicString

  constructor(script: Script) {
    this.#script = script
    this.#text = new MagicString(script.code)
  }

  /** Adds a static block that runs before the class's others. */
  prependStaticBlock(node: t.Class, lines: string[]): void {
    const indent = `${this.#indentAt(startOf(node.body))}  `
    const block =
      lines.length === 1 ? [`static { ${lines[0]} }`] : ['static {', ...lines.map((line) => `  ${line}`), '}']
    this.#text.appendLeft(startOf(node.body) + 1, block.map((line) => `\n${indent}${line}`).join(''))
  }

  /** Makes an expression the first argument of a call. */
  wrap(node: t.Node, callee: string, moreArguments: string[]): void {
    const indent = this.#indentAt(startOf(node))
    this.surround(node, `${callee}(`, `, ${moreArguments.join(`\n${indent}`)})`)
  }

  surround(node: t.Node, before: string, after: string): void {
    this.#text.prependRight(startOf(node), before)
    this.#text.appendLeft(endOf(node), after)
  }

  /** Removes declarations. Arguments that exist only at run time stay where they are, in a call of `recordArguments`. */
  removeDeclarations(declarations: DeclarationCall[], recordArguments: () => string): void {
    const dropped = declarations.filter((declaration) => !this.#keepArguments(declaration, recordArguments))
    const droppedStatements = new Set<t.Statement>(dropped.map(({ statement }) => statement))
    for (const block of new Set(dropped.map((declaration) => declaration.block))) {
      if (block.body.every((statement) => droppedStatements.has(statement))) this.#empty(block)
      else for (const statement of block.body) if (droppedStatements.has(statement)) this.#empty(statement)
    }
  }

  #keepArguments({ kind, call }: DeclarationCall, recordArguments: () => string): boolean {
    const kept = kind === 'clearHelpers' ? [] : argumentsOf(call).filter((argument) => !isLiteral(argument))
    if (kept.length === 0) return false
    let from = startOf(call.node)
    for (const [index, { node }] of kept.entries()) {
      this.#text.overwrite(from, startOf(node), index === 0 ? `${recordArguments()}(this, ` : ', ', {
        contentOnly: true,
      })
      from = endOf(node)
    }
    this.#text.overwrite(from, endOf(call.node), ')', { contentOnly: true })
    return true
  }

  // The statements or members on either side may have relied on this one to part them.
  #empty(statement: t.Node): void {
    const next = this.#script.code.slice(endOf(statement), endOf(statement) + 400)
    if (/^[ \t]*\r?\n\s*[\w$}]/.test(next) && this.#indentAt(startOf(statement), true) !== undefined)
      this.#removeLines(statement)
    else this.#text.overwrite(startOf(statement), endOf(statement), ';', { contentOnly: true })
  }

  #removeLines(node: t.Node): void {
    const indent = this.#indentAt(startOf(node), true)
    const lineEnd = /^[ \t]*\r?\n/.exec(this.#script.code.slice(endOf(node), endOf(node) + 400))?.[0]
    const isAlone = indent !== undefined && lineEnd !== undefined
    if (isAlone) this.#text.remove(startOf(node) - indent.length, endOf(node) + lineEnd.length)
    else this.#text.overwrite(startOf(node), endOf(node), ';', { contentOnly: true })
  }

  #indentAt(offset: number, onlyIfFirst = false): string | undefined {
    const before = this.#script.code.slice(this.#script.code.lastIndexOf('\n', offset - 1) + 1, offset)
    const indent = /^[ \t]*/.exec(before)?.[0] ?? ''
    return onlyIfFirst && indent !== before ? undefined : indent
  }

  /** Adds lines before a top-level statement. */
  insertBefore(statement: t.Node, lines: string[]): void {
    this.#text.appendLeft(startOf(statement), `${lines.join('\n')}\n`)
  }

  /** Adds imports after the file's own, so that those are still evaluated first, and statements before its others. */
  addImports(imports: Imports, statements: string[]): void {
    const { ast, syntax, usesRequire } = this.#script
    const { body } = ast.program
    const first = body.find((node) => !loadsModule(node)) ?? (body[0] as t.Node)
    // Unlike an import, a `require` has to come before its uses.
    const before = usesRequire ? [...imports.requireLines(), ...statements] : statements
    if (before.length > 0) this.insertBefore(first, before)

    const lines = usesRequire ? [] : imports.lines()
    if (lines.length === 0) return
    const last = syntax.dependencies.at(-1)?.node
    if (last) this.#text.appendLeft(endOf(last), `\n${lines.join('\n')}`)
    else this.#text.append(`\n${lines.join('\n')}\n`)
  }

  result(): { code: string; map: SourceMap } {
    const { version, sources, sourcesContent, names, mappings } = this.#text.generateMap({
      source: this.#script.file,
      includeContent: true,
      hires: 'boundary',
    })
    return { code: this.#text.toString(), map: { version, sources, sourcesContent, names, mappings } }
  }
}
