// Evaluates what a class sets `controllerPath` and `routes` to:
//
//   static controllerPath = 'admin/users'         'admin/users'
//   static { this.controllerPath = PATH }         the value of PATH
//   static get controllerPath() { … }             unknown

import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { type ClassValue, type Item, stringOf, unknown } from '../evaluate/values.js'
import { findStatic } from '../read/class-syntax.js'
import type { StaticCode } from '../read/static-code.js'
import type { ClassProblems } from './class-problems.js'

/** The value of `static name = …` or of `this.name = …`. `undefined` where the class has neither. */
export function staticValueOf(
  evaluator: Evaluator,
  { path, context }: ClassValue,
  code: StaticCode,
  name: string,
): Item | undefined {
  const unknownAt = (node: t.Node, reason: string): Item => {
    const site = { script: context.script, node }
    return { value: unknown(site, reason), site }
  }
  const member = findStatic(path, name)
  if (member && !member.isClassProperty()) return unknownAt(member.node, reasons.COMPUTED_STATIC)

  const values = code.assignments.filter((each) => each.name === name).map(({ value }) => value)
  if (member?.node.value) values.push(member.get('value') as NodePath)
  const last = values.sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0)).at(-1)
  if (!last) {
    // A field with no value is set to `undefined` or left out, as the bundler pleases.
    return member && !member.node.declare && name === 'controllerPath'
      ? unknownAt(member.node, reasons.FIELD_WITHOUT_VALUE)
      : undefined
  }
  if (values.length > 1) return unknownAt(last.node, reasons.setTwice(name))
  return { value: evaluator.evaluate(last, context), site: { script: context.script, node: last.node } }
}

export function assignedPathOf(
  evaluator: Evaluator,
  value: ClassValue,
  code: StaticCode,
  classProblems: ClassProblems,
): string | undefined {
  const assigned = staticValueOf(evaluator, value, code, 'controllerPath')
  if (!assigned) return undefined
  const path = stringOf(assigned.value)
  if (path !== undefined) return path
  const cause = assigned.value.kind === 'unknown' ? assigned.value : unknown(assigned.site, reasons.NO_STRING)
  classProblems.cannotProve(assigned.site, cause)
  return undefined
}
