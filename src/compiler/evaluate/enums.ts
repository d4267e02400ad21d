import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { nameOf } from '../read/module-syntax.js'
import type { Script } from '../read/script.js'
import type { Evaluator } from './evaluator.js'
import { type Property, unknown, type Value } from './values.js'

/** A file's enum or namespace of this name. Babel's scope analysis has no binding for either. */
export function evaluateTypeScriptValue(evaluator: Evaluator, script: Script, name: string): Value | undefined {
  const [only, ...merged] = script.program
    .get('body')
    .map((path) => (path.isExportNamedDeclaration() ? (path.get('declaration') as NodePath) : path))
    .filter((path) => (path.isTSEnumDeclaration() || path.isTSModuleDeclaration()) && nameOf(path.node.id) === name)
  if (!only) return undefined
  const site = { script, node: (only.node as t.TSEnumDeclaration).id }
  const members = only.isTSEnumDeclaration() && merged.length === 0 ? only.get('members') : undefined
  // A numeric enum also has a key for each of its values.
  if (!members?.every(({ node }) => node.initializer?.type === 'StringLiteral')) {
    return unknown(site, reasons.NO_STRING_ENUM)
  }
  return evaluator.memoise(only.node, { script }, () => {
    const properties = members.map((member): [string, Property] => [
      nameOf(member.node.id),
      {
        site: { script, node: member.node },
        isGetter: false,
        value: () => evaluator.evaluate(member.get('initializer') as NodePath, { script }),
      },
    ])
    return { kind: 'object', site, properties: new Map(properties) }
  })
}
