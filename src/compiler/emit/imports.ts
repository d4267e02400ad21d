import { posix } from 'node:path'
import { isValidIdentifier } from '@babel/types'

/** An export to import. `source` is a package specifier or an absolute path. */
export interface Importable {
  source: string
  exportName: string
}

/** Text as a JavaScript string literal. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`)
}

/** A name as the key of an object literal. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`
  return isValidIdentifier(name, false) ? name : quote(name)
}

/** `object.name`, or `object["name"]` where it has to be. */
export function memberAccess(object: string, name: string): string {
  return isValidIdentifier(name, false) ? `${object}.${name}` : `${object}[${quote(name)}]`
}

/** Collects the imports of one generated module, under names that collide with nothing in it. */
export class Imports {
  readonly #sources = new Map<string, Map<string, string>>()
  readonly #locals = new Set<string>()
  /** The last suffix given to each stem, so that many names with one stem take linear time. */
  readonly #suffixes = new Map<string, number>()
  readonly #importer: string | undefined
  readonly #isTaken: (name: string) => boolean

  /** Paths are made relative to `importer`. A module with no file of its own passes none, and gets them absolute. */
  constructor(importer: string | undefined, isTaken: (name: string) => boolean = () => false) {
    this.#importer = importer
    this.#isTaken = isTaken
  }

  /** Imports a module for its effects. */
  load(source: string): Map<string, string> {
    const names = this.#sources.get(source) ?? new Map<string, string>()
    this.#sources.set(source, names)
    return names
  }

  /** The local name of an export, or of the namespace for `*`. */
  add({ source, exportName }: Importable, hint: string = exportName): string {
    const names = this.load(source)
    const local = names.get(exportName) ?? this.freeName(hint)
    names.set(exportName, local)
    return local
  }

  /** A name for a variable of the generated code. */
  freeName(hint: string): string {
    const stem = `_${hint.replace(/[^\w$]/g, '_')}`
    let suffix = this.#suffixes.get(stem) ?? 1
    let name = stem
    while (this.#locals.has(name) || this.#isTaken(name)) name = `${stem}${++suffix}`
    this.#suffixes.set(stem, suffix)
    this.#locals.add(name)
    return name
  }

  specifierOf(source: string): string {
    if (this.#importer === undefined || !/^(?:[A-Za-z]:)?\//.test(source)) return source
    const relative = posix.relative(posix.dirname(this.#importer), source)
    return relative.startsWith('../') ? relative : `./${relative}`
  }

  /** The import declarations. */
  lines(): string[] {
    return [...this.#sources].flatMap(([source, names]) => {
      const from = quote(this.specifierOf(source))
      const named = [...names]
        .filter(([exportName]) => exportName !== '*')
        .map(
          ([exportName, local]) =>
            `${isValidIdentifier(exportName, false) ? exportName : quote(exportName)} as ${local}`,
        )
      const lines = named.length > 0 ? [`import { ${named.join(', ')} } from ${from};`] : []
      if (names.has('*')) lines.push(`import * as ${names.get('*')} from ${from};`)
      return lines.length > 0 ? lines : [`import ${from};`]
    })
  }
}
