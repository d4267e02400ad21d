import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Evaluator } from './evaluator.js'
import { evaluateKey, readProperty } from './objects.js'
import { type Context, unknown, type Value } from './values.js'

/** What a pattern, in a declaration or among parameters, gives to one of its names. */
export function destructure(
  evaluator: Evaluator,
  pattern: NodePath,
  whole: Value,
  name: string,
  context: Context,
): Value {
  const site = { script: context.script, node: pattern.node }
  const bindsName = (node: t.Node | null): boolean => node !== null && name in t.getBindingIdentifiers(node)
  const descend = (part: NodePath, value: Value): Value => destructure(evaluator, part, value, name, context)

  if (pattern.isIdentifier()) return whole
  if (pattern.isAssignmentPattern()) {
    const takesDefault = whole.kind === 'primitive' && whole.value === undefined
    return descend(pattern.get('left'), takesDefault ? evaluator.evaluate(pattern.get('right'), context) : whole)
  }
  if (pattern.isArrayPattern() && whole.kind === 'array') {
    const index = pattern.node.elements.findIndex(bindsName)
    return descend(pattern.get('elements')[index] as NodePath, readProperty(evaluator, whole, `${index}`, site))
  }
  for (const property of pattern.isObjectPattern() ? pattern.get('properties') : []) {
    if (!property.isObjectProperty() || !bindsName(property.node.value)) continue
    const key = evaluateKey(evaluator, property.get('key'), property.node.computed, context)
    return typeof key === 'string' ? descend(property.get('value'), readProperty(evaluator, whole, key, site)) : key
  }
  return unknown(site, reasons.UNSUPPORTED_PATTERN)
}
