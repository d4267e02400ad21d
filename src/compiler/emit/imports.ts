// Collects what generated code imports:
//
//   imports.add({ source: '/app/helpers/money_helper.ts', exportName: 'price' })      _price
//   imports.lines()                                    import { price as _price } from "../helpers/money_helper.ts";
import { posix } from 'node:path'
import { isValidIdentifier } from '@babel/types'
import { FreeNames } from './free-names.js'
import { listOf } from './lines.js'

const MAX_IMPORT_LENGTH = 120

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

/** The drive, the network share or the `/` that an absolute path starts with. */
function volumeOf(path: string): string | undefined {
  return /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+\/|\/)/i.exec(path)?.[0]
}

/** Collects the imports of one generated module, under names that collide with nothing in it. */
export class Imports {
  readonly #sources = new Map<string, Map<string, string>>()
  readonly #names: FreeNames
  readonly #importer: string | undefined

  /** Paths are made relative to `importer`. A module with no file of its own passes none, and gets them absolute. */
  constructor(importer: string | undefined, isTaken?: (name: string) => boolean) {
    this.#importer = importer
    this.#names = new FreeNames(isTaken)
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
    return this.#names.take(hint)
  }

  specifierOf(source: string): string {
    const volume = volumeOf(source)
    // A package has no path, and on Windows no relative path leads to another drive or share.
    if (this.#importer === undefined || volume === undefined) return source
    if (volume.toLowerCase() !== volumeOf(this.#importer)?.toLowerCase()) return source
    const inVolume = (path: string): string => path.slice(volume.length - 1)
    const relative = posix.relative(posix.dirname(inVolume(this.#importer)), inVolume(source))
    return relative.startsWith('../') ? relative : `./${relative}`
  }

  /** The import declarations. */
  lines(): string[] {
    return this.#statements((from, named, namespace) => {
      const [only, ...others] = named
      if (only?.[0] === 'default' && others.length === 0 && namespace === undefined) {
        return [`import ${only[1]} from ${from};`]
      }
      const specifiers = named.map(([exported, local]) => [`${exported} as ${local}`])
      const lines = named.length > 0 ? listOf('import {', specifiers, `} from ${from};`, MAX_IMPORT_LENGTH) : []
      if (namespace !== undefined) lines.push(`import * as ${namespace} from ${from};`)
      return lines.length > 0 ? lines : [`import ${from};`]
    })
  }

  /** The same, for a CommonJS file. */
  requireLines(): string[] {
    return this.#statements((from, named, namespace) => {
      const lines = named.map(([exported, local]) => `const { ${exported}: ${local} } = require(${from});`)
      if (namespace !== undefined) lines.push(`const ${namespace} = require(${from});`)
      return lines.length > 0 ? lines : [`require(${from});`]
    })
  }

  #statements(
    emit: (from: string, named: [exported: string, local: string][], namespace: string | undefined) => string[],
  ): string[] {
    return [...this.#sources].flatMap(([source, names]) => {
      const named = [...names]
        .filter(([exportName]) => exportName !== '*')
        .map(([name, local]): [string, string] => [isValidIdentifier(name, false) ? name : quote(name), local])
      return emit(quote(this.specifierOf(source)), named, names.get('*'))
    })
  }
}
