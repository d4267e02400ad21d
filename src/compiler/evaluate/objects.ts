// Evaluates arrays, objects and their members:
//
//   ['a', ...NAMES]          { kind: 'array', items }
//   { price, ...more }       { kind: 'object', properties }
//   NAMES[0], more.label     that item's or property's value

import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Site } from '../read/script.js'
import { writtenKey } from '../read/syntax.js'
import type { Evaluator } from './evaluator.js'
import { evaluateEntry, evaluateExport, listExports } from './exports.js'
import { readStaticField } from './statics.js'
import { type Context, type Item, type Property, primitive, type Unknown, unknown, type Value } from './values.js'

/** The items of an array literal or an argument list, with spreads opened. */
export function evaluateItems(evaluator: Evaluator, paths: NodePath[], context: Context): Item[] | Unknown {
  const items: Item[] = []
  for (const path of paths) {
    if (!path.node) continue
    const site = { script: context.script, node: path.node }
    const value = evaluator.evaluate(path.isSpreadElement() ? path.get('argument') : path, context)
    if (!path.isSpreadElement()) items.push({ value, site })
    else if (value.kind === 'array') items.push(...value.items)
    else return value.kind === 'unknown' ? value : unknown(site, reasons.SPREADS_NO_ARRAY)
  }
  return items
}

export function evaluateObject(evaluator: Evaluator, path: NodePath<t.ObjectExpression>, context: Context): Value {
  const { script } = context
  const properties = new Map<string, Property>()
  for (const member of path.get('properties')) {
    const site = { script, node: member.node }
    if (member.isSpreadElement()) {
      const spread = propertiesOf(evaluator, evaluator.evaluate(member.get('argument'), context), site)
      if ('kind' in spread) return spread
      for (const [name, property] of spread) properties.set(name, { ...property, isGetter: false })
      continue
    }
    const named = member as NodePath<t.ObjectMethod | t.ObjectProperty>
    const key = evaluateKey(evaluator, named.get('key') as NodePath, named.node.computed, context)
    if (typeof key !== 'string') return key
    if (key === '__proto__' && member.isObjectProperty({ computed: false }))
      return unknown(site, reasons.SETS_PROTOTYPE)
    const isGetter = member.isObjectMethod() && member.node.kind !== 'method'
    const valuePath = member.isObjectProperty() ? member.get('value') : member
    const value = (): Value => (isGetter ? unknown(site, reasons.GETTER) : evaluator.evaluate(valuePath, context))
    properties.set(key, { site, isGetter, value })
  }
  return { kind: 'object', site: { script, node: path.node }, properties }
}

function propertiesOf(evaluator: Evaluator, value: Value, site: Site): Map<string, Property> | Unknown {
  if (value.kind === 'object') return value.properties
  if (value.kind === 'unknown') return value
  if (value.kind !== 'namespace') return unknown(site, reasons.SPREADS_NO_OBJECT)
  const exports = listExports(evaluator, value.script)
  if ('kind' in exports) return exports
  const entry = value.script.syntax.exports.get('default')
  if (entry) exports.set('default', { script: value.script, entry })
  const properties = new Map<string, Property>()
  for (const [name, found] of exports) {
    const exportSite = { script: found.script, node: found.entry.node }
    properties.set(name, { site: exportSite, isGetter: false, value: () => evaluateEntry(evaluator, found) })
  }
  return properties
}

export function evaluateKey(
  evaluator: Evaluator,
  key: NodePath,
  computed: boolean,
  context: Context,
): string | Unknown {
  const written = writtenKey(key.node, computed)
  if (written !== undefined) return written
  const value = evaluator.evaluate(key, context)
  if (value.kind === 'primitive') return String(value.value)
  return value.kind === 'unknown' ? value : unknown({ script: context.script, node: key.node }, reasons.NO_CONSTANT_KEY)
}

/** `owner[key]` */
export function readProperty(evaluator: Evaluator, owner: Value, key: string, site: Site): Value {
  if (owner.kind === 'unknown') return owner.comesFrom ? { ...owner, site } : owner
  if (owner.kind === 'namespace' || (owner.kind === 'runtime' && owner.name === '*')) {
    return evaluateExport(evaluator, owner, key)
  }
  if (owner.kind === 'object' && (owner.properties.has(key) || !(key in {}))) {
    return owner.properties.get(key)?.value() ?? primitive(undefined)
  }
  if (owner.kind === 'class') return readStaticField(evaluator, owner, key, site)
  if (owner.kind === 'array' && /^\d+$/.test(key)) return owner.items[Number(key)]?.value ?? primitive(undefined)
  return unknown(site, reasons.KNOWN_AT_RUN_TIME)
}
