// Parses one file, and offers what later passes ask of it:
//
//   import { a } from './a'      syntax.dependencies: ['./a']
//   export function b() {}       syntax.exports: { b }
import babelTraverse, { type NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { type Diagnostic, diagnose, LINE_END, type Location } from '../diagnostics.js'
import { RUNTIME_MODULE } from '../host.js'
import { lastAtOrBelow } from './binary-search.js'
import { isTypeOnly, type ModuleSyntax, readModuleSyntax, valueNamesOf } from './module-syntax.js'
import { parseScript } from './parse.js'
import { hasNode } from './syntax.js'

// Node gives the whole CommonJS module as the default export; a test runner unwraps it.
const traverse = babelTraverse.default ?? babelTraverse

/** A piece of syntax and the file that it is in. */
export interface Site {
  script: Script
  node: t.Node
}

/** One parsed JavaScript or TypeScript file. One with a syntax error is empty, and has `error`. */
export class Script {
  readonly file: string
  readonly code: string
  readonly ast: t.File
  readonly error: Diagnostic | undefined
  readonly syntax: ModuleSyntax
  /** The variables that may be assigned to, in any scope. */
  readonly assignedVariables: Set<string> = new Set()
  /** The specifiers of each import as they are written. `program` removes those of types from the tree. */
  readonly imported: Map<t.Node, t.ImportDeclaration['specifiers']> = new Map()
  #program: NodePath<t.Program> | undefined
  #lineStarts: number[] | undefined

  constructor(file: string, code: string) {
    this.file = file
    this.code = code
    const parsed = parseScript(file, code)
    if ('program' in parsed) {
      this.ast = parsed
      // Positions take half of a tree's memory, and every tree is kept. `positionOf` finds the few that are needed.
      t.traverseFast(parsed, (node) => {
        node.loc = null
        if (node.type !== 'AssignmentExpression') return
        for (const name of Object.keys(t.getBindingIdentifiers(node.left))) this.assignedVariables.add(name)
      })
    } else {
      this.ast = t.file(t.program([]))
      this.error = diagnose({ file, ...parsed }, code, problems.syntaxError(parsed.message))
    }
    this.syntax = readModuleSyntax(this.ast.program)
    for (const node of this.ast.program.body) if (t.isImportDeclaration(node)) this.imported.set(node, node.specifiers)
  }

  /** Whether its exports are made at run time. */
  get isCommonJs(): boolean {
    const assignsExports = this.ast.program.body.some((node) => node.type === 'TSExportAssignment')
    return assignsExports || (!this.syntax.hasModuleSyntax && this.#mentions('exports'))
  }

  /** Whether generated code has to use `require` in it, and not `import`. */
  get usesRequire(): boolean {
    return !this.syntax.hasModuleSyntax && (/\.c[jt]s$/.test(this.file) || this.isCommonJs || this.#mentions('require'))
  }

  #mentions(name: string): boolean {
    return hasNode(this.ast, (node) => t.isIdentifier(node, { name }) || t.isStringLiteral(node, { value: name }))
  }

  get importsRuntime(): boolean {
    return this.syntax.dependencies.some(({ source }) => source === RUNTIME_MODULE)
  }

  get isInstalled(): boolean {
    return isInstalled(this.file)
  }

  /** The file's scopes and bindings, worked out when they are first needed. */
  get program(): NodePath<t.Program> {
    if (!this.#program) {
      dropTypeImports(this.ast.program)
      traverse(this.ast, {
        Program: (path) => {
          this.#program = path
          path.skip()
        },
      })
    }
    return this.#program as NodePath<t.Program>
  }

  /** The paths of the nodes that match, in order. Paths are costly, so it makes only theirs and their ancestors'. */
  find(matches: (node: t.Node) => boolean): NodePath[] {
    const keyPaths: string[] = []
    t.traverse(this.ast.program, (node, ancestors) => {
      if (!matches(node)) return
      keyPaths.push(ancestors.map(({ key, index }) => (index === undefined ? key : `${key}.${index}`)).join('.'))
    })
    return keyPaths.map((keyPath) => this.program.get(keyPath) as NodePath)
  }

  positionOf(node: t.Node): Omit<Location, 'file'> {
    this.#lineStarts ??= [0, ...[...this.code.matchAll(LINE_END)].map((end) => end.index + end[0].length)]
    const offset = node.start ?? 0
    const starts = this.#lineStarts
    const index = lastAtOrBelow(starts.length, (each) => starts[each] as number, offset)
    return { line: index + 1, column: offset - (starts[index] as number) + 1 }
  }

  textOf(node: t.Node): string {
    return this.code.slice(node.start ?? 0, node.end ?? 0)
  }
}

export function isInstalled(file: string): boolean {
  return file.includes('/node_modules/')
}

// TypeScript lets a value share a name with an imported type, marked as one or not. Babel's scope analysis calls
// that a duplicate.
function dropTypeImports(program: t.Program): void {
  const declared = new Set(program.body.filter((node) => node.type !== 'ImportDeclaration').flatMap(valueNamesOf))
  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration') continue
    node.specifiers = isTypeOnly(node)
      ? []
      : node.specifiers.filter((each) => !isTypeOnly(each) && !declared.has(each.local.name))
  }
}

export function locationOf({ script, node }: Site): Location {
  return { file: script.file, ...script.positionOf(node) }
}

export function diagnoseAt(site: Site, problem: Problem): Diagnostic {
  return diagnose(locationOf(site), site.script.code, problem)
}

/** The syntax on one line, cut short, in backticks. */
export function excerptOf({ script, node }: Site): string {
  const text = script.textOf(node).slice(0, 400).replace(/\s+/g, ' ')
  return `\`${text.length > 60 ? `${text.slice(0, 59)}…` : text}\``
}
