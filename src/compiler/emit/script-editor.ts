// Edits a file in place, so that its types, its comments and its source map survive.
import * as t from '@babel/types'
import MagicString from 'magic-string'
import type { SourceMap } from '../host.js'
import { isLiteral } from '../link/declarations.js'
import type { Script } from '../read/script.js'
import type { DeclarationCall } from '../read/static-code.js'
import { argumentsOf } from '../read/syntax.js'
import type { Imports } from './imports.js'

const startOf = (node: t.Node): number => node.start ?? 0
const endOf = (node: t.Node): number => node.end ?? 0

/** The end of a line, where what follows can't continue the expression before it. */
const LINE_END_BEFORE_WORD = /[ \t]*\r?\n(?=\s*[\w$}])/y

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
    const isEmpty = endOf(node.body) - startOf(node.body) === '{}'.length
    const closing = isEmpty ? `\n${this.#indentAt(startOf(node.body))}` : ''
    this.#text.appendLeft(startOf(node.body) + 1, block.map((line) => `\n${indent}${line}`).join('') + closing)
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

  /**
   * Removes declarations. Arguments that are more than literals stay where they are.
   *
   *   this.helper('a', Currency)   _recordArguments(this, Currency)
   *   this.clearHelpers(log())     void [log()]
   */
  removeDeclarations(calls: DeclarationCall[], recordArguments: () => string): void {
    const removed = new Set<t.Statement>()
    const blocks = new Set<t.StaticBlock>()
    for (const { kind, call, statement, block } of calls) {
      const remaining = argumentsOf(call).flatMap((argument) => (isLiteral(argument) ? [] : argument.node))
      if (remaining.length === 0) {
        removed.add(statement)
        blocks.add(block)
      } else if (kind === 'clearHelpers') {
        this.#replaceAround(call.node, remaining, 'void [', ']')
      } else {
        this.#replaceAround(call.node, remaining, `${recordArguments()}(this, `, ')')
      }
    }
    for (const block of blocks) {
      const statements = block.body.filter((statement) => removed.has(statement))
      for (const node of statements.length === block.body.length ? [block] : statements) this.#remove(node)
    }
  }

  /** Replaces all of a call but some of its arguments. */
  #replaceAround(call: t.Node, remaining: t.Node[], before: string, after: string): void {
    let from = startOf(call)
    for (const [index, node] of remaining.entries()) {
      this.#text.overwrite(from, startOf(node), index === 0 ? before : ', ', { contentOnly: true })
      from = endOf(node)
    }
    this.#text.overwrite(from, endOf(call), after, { contentOnly: true })
  }

  /** Removes a statement or a member with its lines, or leaves a `;` where its neighbours could run together. */
  #remove(node: t.Node): void {
    const { code } = this.#script
    const indent = this.#indentAt(startOf(node))
    const lineStart = startOf(node) - indent.length
    LINE_END_BEFORE_WORD.lastIndex = endOf(node)
    const lineEnd = code[lineStart - 1] === '\n' ? LINE_END_BEFORE_WORD.exec(code)?.[0] : undefined
    if (lineEnd === undefined) this.#text.overwrite(startOf(node), endOf(node), ';', { contentOnly: true })
    else this.#text.remove(lineStart, endOf(node) + lineEnd.length)
  }

  /** The indentation of the line that an offset is on. */
  #indentAt(offset: number): string {
    const { code } = this.#script
    return /^[ \t]*/.exec(code.slice(code.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? ''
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
