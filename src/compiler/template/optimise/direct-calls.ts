// Chooses how a view calls each name, from the definition that the name most likely has.
//
//   export const price = (cents) => …      import: _price(cents)
//   linkTo, eventPath                      standard, path: called as plain functions too
//   this.helperMethod('currentUser')       method: the controller's method, with no forwarder between
//
// Every choice is checked once per render. replaced-helpers.ts finds the names for which that is not often enough.
import * as t from '@babel/types'
import globals from 'globals'
import type { Importable } from '../../emit/imports.js'
import type { Definition } from '../../model.js'
import { memberName } from '../../read/syntax.js'
import type { TemplateContext } from '../context.js'
import { type EscapingCopy, planEscapingCopy } from './escaping-copy.js'

/** The helpers that a `receiver` holds, and that the view must be found to have. */
export type MonomorphicReceiver = Map<string, Importable>

export type CallStrategy =
  /** An app's helper with no use for `this`: imported, and called as a plain function. */
  | { kind: 'import'; from: Importable; escapingCopy: EscapingCopy | undefined }
  /** A standard helper: imported, and given the view only where it has a use for it. */
  | { kind: 'standard'; from: Importable; usesThis: boolean }
  /** A route's `…Path` helper: read from the view once per render, and called as a plain function. */
  | { kind: 'path' }
  /** Read from the view, or for a `helperMethod` from the controller, once per render. */
  | { kind: 'helper' | 'method' }
  /** A `helper` that uses `this` only to call other helpers, and so can be bound to an object that has just those. */
  | { kind: 'receiver'; receiver: MonomorphicReceiver }
  | { kind: 'global' }
  /** Read at each call, from the view or the locals, whichever had it when the template started. */
  | { kind: 'owner' }
  /** Looked for at each call. */
  | { kind: 'late' }

/** What a definition allows. Whether a `delegating` one gets a receiver depends on the helpers that it `calls`. */
export type DefinitionStrategy = CallStrategy | { kind: 'delegating'; from: Importable; calls: string[] }

/** Globals that every engine has, and that need no `this`. */
const UNIVERSAL = new Set([...Object.keys(globals.es2017), 'BigInt', 'Intl', 'URL', 'URLSearchParams'])
for (const name of ['Atomics', 'SharedArrayBuffer', 'eval']) UNIVERSAL.delete(name)

export function isUniversalGlobal(name: string): boolean {
  return UNIVERSAL.has(name) && !(name in Object.prototype)
}

/** The word in a comment or a message counts too, which costs no more than an unused argument. */
function mayUseThis(helper: unknown): boolean {
  return typeof helper !== 'function' || /\bthis\b/.test(String(helper))
}

/** The names that a function calls as `this.name(…)`, or nothing where it may do anything else with `this`. */
function callsOnThis(node: t.Function): string[] | undefined {
  if (t.isArrowFunctionExpression(node)) return []
  const names: string[] = []
  let mentions = 0
  t.traverseFast(node, (inner) => {
    const isThis = t.isThisExpression(inner) || t.isSuper(inner) || t.isJSXIdentifier(inner, { name: 'this' })
    if (isThis || t.isIdentifier(inner, { name: 'eval' })) mentions++
    if (!t.isCallExpression(inner) || !t.isMemberExpression(inner.callee)) return
    const name = t.isThisExpression(inner.callee.object) ? memberName(inner.callee) : undefined
    if (name !== undefined) names.push(name)
  })
  return names.length === mentions ? names : undefined
}

export function callStrategyOf(definition: Definition, context: TemplateContext): DefinitionStrategy {
  const { name, kind, shape, location } = definition
  const { options } = context
  if (options.mode === 'runtime') return { kind: 'owner' }
  if (kind === 'method') return { kind: 'method' }
  if (kind === 'attribute' || shape === 'getter' || shape === 'value') return { kind: 'owner' }
  if (kind === 'route') return { kind: name.endsWith('Path') ? 'path' : 'helper' }
  const from = context.importOf(definition)
  if (from && kind === 'standard') {
    return { kind: 'standard', from, usesThis: mayUseThis(options.standardHelperFunctions?.[name]) }
  }
  const path = from && shape === 'function' && !options.mayMock ? definition.functionPath?.() : undefined
  const calls = path && callsOnThis(path.node)
  if (!path || !calls || !from) return { kind: 'helper' }
  if (calls.length > 0) return { kind: 'delegating', from, calls }
  // In development a breakpoint in the helper must be hit, and so the helper itself is called.
  const escapingCopy = options.production && location ? planEscapingCopy(path, location.file) : undefined
  return { kind: 'import', from, escapingCopy }
}
