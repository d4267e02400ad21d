// Chooses how a template calls each name. Every choice is verified at run time, so a wrong guess costs only speed.
import globals from 'globals'
import type { Importable } from '../../emit/imports.js'
import type { Definition } from '../../model.js'
import type { TemplateContext } from '../context.js'
import { returnsMarkupFree } from './markup-free.js'
import { callsOnThis } from './monomorphic-receiver.js'

export type CallStrategy =
  /** Imported and called as a plain function, since it has no use for `this`. */
  | { kind: 'import'; from: Importable; isMarkupFree: boolean }
  /** Read from the view, or for a `helperMethod` from the controller, once per render. */
  | { kind: 'helper' | 'method' }
  /** A `helper` that uses `this` only to call the helpers of these names. */
  | { kind: 'relay'; from: Importable; calls: string[] }
  /** Read from the view at each call. */
  | { kind: 'view' }

/** Globals that every engine has, and that need no `this`. */
const UNIVERSAL = new Set([...Object.keys(globals.es2017), 'BigInt', 'Intl', 'URL', 'URLSearchParams'])
for (const name of ['Atomics', 'SharedArrayBuffer', 'eval']) UNIVERSAL.delete(name)

export function isUniversalGlobal(name: string): boolean {
  return UNIVERSAL.has(name) && !(name in Object.prototype)
}

export function callStrategyOf(definition: Definition, context: TemplateContext): CallStrategy {
  const { name, kind, shape } = definition
  if (context.options.mode === 'runtime' || context.isAssigned(name)) return { kind: 'view' }
  if (kind === 'method') return { kind: 'method' }
  if (kind === 'attribute' || shape === 'getter' || shape === 'value') return { kind: 'view' }
  const path = shape === 'function' && !context.options.mayMock ? definition.functionPath?.() : undefined
  const calls = path && callsOnThis(path.node)
  const from = calls && context.importOf(definition)
  if (!path || !calls || !from) return { kind: 'helper' }
  return calls.length > 0
    ? { kind: 'relay', from, calls }
    : { kind: 'import', from, isMarkupFree: returnsMarkupFree(path) }
}
