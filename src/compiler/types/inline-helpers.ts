import * as t from '@babel/types'
import type { Location } from '../diagnostics.js'
import { oncePer } from '../once-per.js'
import type { Script } from '../read/script.js'
import type { DtsBuilder } from './dts-builder.js'
import { FileScope } from './file-scope.js'
import { typeOfSyntax } from './signature.js'

export type ReadScript = (file: string) => Script | undefined

interface Written {
  /** The function, or the value of the property. */
  node: t.Node
  /** The top-level name that holds it, if one does. */
  name?: string
}

interface Indexed {
  script: Script
  scope: FileScope
  byPlace: Map<string, Written>
}

/** The types of helpers that can't be imported, such as a block's. They are copied from the source. */
export class InlineHelpers {
  readonly #out: DtsBuilder
  readonly #readScript: ReadScript
  readonly #files = new Map<string, Indexed | undefined>()

  constructor(out: DtsBuilder, readScript: ReadScript) {
    this.#out = out
    this.#readScript = readScript
  }

  typeAt({ file, line, column }: Location): string {
    if (!this.#files.has(file)) {
      const script = this.#readScript(file)
      this.#files.set(file, script && { script, scope: new FileScope(script, this.#out), byPlace: indexOf(script) })
    }
    const indexed = this.#files.get(file)
    const written = indexed?.byPlace.get(`${line}:${column}`)
    if (!indexed || !written) return 'any'
    const { script, scope } = indexed
    const name = t.isIdentifier(written.node) ? written.node.name : written.name
    return scope.relocate(name && scope.isReachable(name) ? `typeof ${name}` : typeOfSyntax(written.node, script))
  }
}

/** A definition's location is that of its function or property, or of the name of either. */
const indexOf = oncePer((script: Script): Map<string, Written> => {
  const byPlace = new Map<string, Written>()
  const add = (place: t.Node | null | undefined, written: Written): void => {
    const position = place && script.positionOf(place)
    if (position) byPlace.set(`${position.line}:${position.column}`, written)
  }
  t.traverse(script.ast.program, (node, ancestors) => {
    if (t.isObjectProperty(node)) add(node, { node: node.value })
    if (!t.isFunction(node)) return
    const holder = t.isFunctionDeclaration(node) ? node : ancestors.at(-1)?.node
    const id = t.isFunctionDeclaration(holder) || t.isVariableDeclarator(holder) ? holder.id : undefined
    const isTopLevel = !ancestors.some((each) => t.isBlockStatement(each.node) || t.isStaticBlock(each.node))
    const written = { node, name: isTopLevel && t.isIdentifier(id) ? id.name : undefined }
    for (const place of [node, 'id' in node ? node.id : undefined, 'key' in node ? node.key : undefined]) {
      add(place, written)
    }
  })
  return byPlace
})
