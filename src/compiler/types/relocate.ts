// Moves a type that was written in one file into the generated one.
import { posix } from 'node:path'
import * as t from '@babel/types'
import MagicString from 'magic-string'
import { quote } from '../emit/imports.js'
import { parseScript } from '../read/parse.js'
import type { DtsBuilder } from './dts-builder.js'

/** What a name is called in the generated file. `undefined` leaves it as it is, and `any` gives it up. */
export type Rename = (name: string, isValue: boolean) => string | undefined

const PREFIX = 'type Moved = '

/** A specifier that was written in `file`, as the generated file has to write it. */
export function relocateSpecifier(specifier: string, file: string, out: DtsBuilder): string {
  const isRelative = /^\.\.?(?:\/|$)/.test(specifier)
  return quote(isRelative ? out.pathTo(posix.join(posix.dirname(file), specifier)) : specifier)
}

export function relocateType(type: string, file: string, out: DtsBuilder, rename: Rename): string {
  const parsed = parseScript('moved.ts', PREFIX + type)
  if (!('program' in parsed)) return 'any'
  const nodes: t.Node[] = []
  t.traverseFast(parsed.program, (node) => void nodes.push(node))
  const parameters = new Set(nodes.flatMap((node) => (node.type === 'TSTypeParameter' ? [node.name] : [])))

  const text = new MagicString(PREFIX + type)
  let editedUpTo = 0
  const replace = ({ start, end }: t.Node, replacement: string): void => {
    if ((start as number) < editedUpTo) return
    editedUpTo = end as number
    text.overwrite(start as number, editedUpTo, replacement)
  }
  for (const node of nodes.sort((a, b) => (a.start as number) - (b.start as number))) {
    if (node.type === 'TSImportType') replace(node.argument, relocateSpecifier(node.argument.value, file, out))
    const head = headOf(node)
    const renamed = head && !parameters.has(head.name) ? rename(head.name, node.type === 'TSTypeQuery') : undefined
    if (head && renamed !== undefined) replace(renamed === 'any' ? node : head, renamed)
  }
  return text.toString().slice(PREFIX.length)
}

/** The `A` of `A.B<C>` or of `typeof A.b`. */
function headOf(node: t.Node): t.Identifier | undefined {
  let name = node.type === 'TSTypeReference' ? node.typeName : node.type === 'TSTypeQuery' ? node.exprName : undefined
  while (name?.type === 'TSQualifiedName') name = name.left
  return name?.type === 'Identifier' ? name : undefined
}
