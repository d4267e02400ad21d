// Chooses how a template calls each name. Every choice is verified at run time, so a wrong guess costs only speed.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import globals from 'globals'
import type { Importable } from '../emit/imports.js'
import type { Definition } from '../model.js'
import type { TemplateContext } from './context.js'
import { returnsMarkupFree } from './markup-free.js'

export type Binding =
  /** Imported and called as a plain function, since it has no use for `this`. */
  | { kind: 'import'; from: Importable; isMarkupFree: boolean }
  /** Read from the view, or for a `helperMethod` from the controller, once per render. */
  | { kind: 'helper' | 'method' }
  /** Read from the view at each call. */
  | { kind: 'view' }

/** Globals that every engine has, and that need no `this`. */
const UNIVERSAL = new Set([...Object.keys(globals.es2017), 'BigInt', 'Intl', 'URL', 'URLSearchParams'])
for (const name of ['Atomics', 'SharedArrayBuffer', 'eval']) UNIVERSAL.delete(name)

export function isUniversalGlobal(name: string): boolean {
  return UNIVERSAL.has(name) && !(name in Object.prototype)
}

function mayUseThis({ node }: NodePath<t.Function>): boolean {
  if (t.isArrowFunctionExpression(node)) return false
  let isFound = false
  t.traverseFast(node, (inner) => {
    isFound ||= t.isThisExpression(inner) || t.isSuper(inner)
    isFound ||= t.isJSXIdentifier(inner, { name: 'this' }) || t.isIdentifier(inner, { name: 'eval' })
  })
  return isFound
}

export function bindingOf(definition: Definition, context: TemplateContext): Binding {
  const { name, kind, shape } = definition
  if (context.options.mode === 'runtime' || context.isAssigned(name)) return { kind: 'view' }
  if (kind === 'method') return { kind: 'method' }
  if (kind === 'attribute' || shape === 'getter' || shape === 'value') return { kind: 'view' }
  const path = shape === 'function' ? definition.functionPath?.() : undefined
  const from = path && !mayUseThis(path) ? context.importOf(definition) : undefined
  return path && from ? { kind: 'import', from, isMarkupFree: returnsMarkupFree(path) } : { kind: 'helper' }
}
