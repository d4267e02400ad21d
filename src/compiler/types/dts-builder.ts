import { isValidIdentifier } from '@babel/types'
import { FreeNames } from '../emit/free-names.js'
import { Imports, quote } from '../emit/imports.js'
import type { Reference } from '../model.js'

const TYPESCRIPT_EXTENSION = /(?:\.d)?\.([cm]?)tsx?$/

/**
 * Builds a file of types: `view-helpers.d.ts`, or the head of a view's virtual module. Its names start with `_`,
 * so that none hides a name in a type of the user's.
 */
export class DtsBuilder {
  readonly file: string
  readonly #statements: string[] = []
  readonly #names = new FreeNames()
  readonly #imports: Imports
  readonly #namespaces = new Set<string>()
  readonly #specifiers = new Map<string, string>()

  constructor(file: string) {
    this.file = file
    this.#imports = new Imports(file)
  }

  /** The quoted specifier of a source file, in the spelling that every `moduleResolution` accepts. */
  specifierOf(file: string): string {
    const specifier = this.#specifiers.get(file) ?? quote(this.pathTo(file).replace(TYPESCRIPT_EXTENSION, '.$1js'))
    this.#specifiers.set(file, specifier)
    return specifier
  }

  pathTo(target: string): string {
    return this.#imports.specifierOf(target)
  }

  /** The type of a file's namespace, or of one of its exports. */
  typeOf(file: string, exportName?: string): string {
    const namespace = `typeof import(${this.specifierOf(file)})`
    if (exportName === undefined) return namespace
    return isValidIdentifier(exportName, false) ? `${namespace}.${exportName}` : `(${namespace})[${quote(exportName)}]`
  }

  /** To rename an export, an editor searches the files that import its namespace, and not those that only name its type. */
  importNamespace(file: string): void {
    if (this.#namespaces.has(file)) return
    this.#namespaces.add(file)
    this.add(`import type * as ${this.freeName('module')} from ${this.specifierOf(file)}`)
  }

  /** The type of an exported class's instances. */
  instanceOf({ file, exportName }: Reference): string {
    return `(${this.typeOf(file, exportName)})["prototype"]`
  }

  freeName(hint: string): string {
    return this.#names.take(hint)
  }

  /** Declares the intersection of `parts`, and returns its name. */
  alias(hint: string, parts: string[], parameters = ''): string {
    const name = this.freeName(hint)
    const body = parts.length > 1 ? parts.map((part) => `\n  & ${part}`).join('') : ` ${parts[0] ?? '{}'}`
    this.add(`type ${name}${parameters} =${body}`)
    return name + parameters
  }

  add(statement: string): void {
    this.#statements.push(statement)
  }

  text(): string {
    return `${this.#statements.join('\n\n')}\n`
  }
}

export function union(names: Iterable<string>): string {
  return [...names].map(quote).join(' | ')
}

/** `Generic<type, "a" | "b">`, or nothing where there are no names. */
export function withNames(generic: string, type: string, names: string[]): string[] {
  return names.length > 0 ? [`${generic}<${type}, ${union(names)}>`] : []
}

export function omit(type: string, names: string[]): string {
  return withNames('Omit', type, names)[0] ?? type
}

export function record(names: string[], type: string): string[] {
  return names.length > 0 ? [`Record<${union(names)}, ${type}>`] : []
}
