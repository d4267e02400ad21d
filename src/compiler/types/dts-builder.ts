import { posix } from 'node:path'
import { isValidIdentifier } from '@babel/types'
import { quote } from '../emit/imports.js'

const TYPESCRIPT_EXTENSION = /(?:\.d)?\.([cm]?)tsx?$/

/** The generated file as it grows. Its names start with `_`, so that none hides a name in a type of the user's. */
export class DtsBuilder {
  readonly file: string
  readonly #statements: string[] = []
  readonly #names = new Set<string>()
  readonly #specifiers = new Map<string, string>()

  constructor(file: string) {
    this.file = file
  }

  /** The quoted specifier of a source file, in the spelling that every `moduleResolution` accepts. */
  specifierOf(file: string): string {
    const specifier = this.#specifiers.get(file) ?? quote(this.pathTo(file).replace(TYPESCRIPT_EXTENSION, '.$1js'))
    this.#specifiers.set(file, specifier)
    return specifier
  }

  pathTo(target: string): string {
    const relative = posix.relative(posix.dirname(this.file), target)
    return posix.isAbsolute(relative) || /^(?:\.\.\/|[A-Za-z]:\/)/.test(relative) ? relative : `./${relative}`
  }

  /** The type of a file's namespace, or of one of its exports. */
  typeOf(file: string, exportName?: string): string {
    const namespace = `typeof import(${this.specifierOf(file)})`
    if (exportName === undefined) return namespace
    return isValidIdentifier(exportName, false) ? `${namespace}.${exportName}` : `(${namespace})[${quote(exportName)}]`
  }

  freeName(hint: string): string {
    const stem = `_${hint.replace(/[^\w$]/g, '_')}`
    let name = stem
    for (let suffix = 2; this.#names.has(name); suffix++) name = `${stem}${suffix}`
    this.#names.add(name)
    return name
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
