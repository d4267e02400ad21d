// Constants that a class keeps in static fields, as in `this.helperMethod(this.EXPOSED)`.

import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { findStatic } from '../read/class-syntax.js'
import type { Site } from '../read/script.js'
import { isWritten, writtenKey } from '../read/syntax.js'
import type { Evaluator } from './evaluator.js'
import { mutationAt } from './mutation.js'
import { type ClassValue, unknown, type Value } from './values.js'

/** The class that `this` is, in a static block or a static field's value. */
export function classOfThis(use: NodePath): NodePath | undefined {
  const member = use.findParent((path) => path.isFunction() || t.isClassBody(path.parent))
  const isStatic = member?.isStaticBlock() || member?.isClassProperty({ static: true })
  return (isStatic && member?.parentPath?.parentPath) || undefined
}

/** A text or an array in one of the class's own fields, which its file never changes. */
export function readStaticField(evaluator: Evaluator, { path, context }: ClassValue, key: string, site: Site): Value {
  const field = findStatic(path, key)
  const isSet = field?.isClassProperty() && field.node.value && !field.node.decorators?.length
  const value = isSet ? evaluator.evaluate(field.get('value') as NodePath, context) : undefined
  if (value?.kind !== 'primitive' && value?.kind !== 'array') return unknown(site, reasons.KNOWN_AT_RUN_TIME)
  const { script } = context
  const change = script
    .find((node) => t.isMemberExpression(node) && writtenKey(node.property, node.computed) === key)
    .find((use) => (value.kind === 'array' ? mutationAt(use, new Set()) : isWritten(use)))
  return change ? unknown({ script, node: change.parent }, reasons.mayChange(key)) : value
}
