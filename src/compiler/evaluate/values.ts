import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Script, Site } from '../read/script.js'

/** What an expression is known to be. Values are memoised, so the same object is the same value. */
export type Value =
  | { kind: 'primitive'; value: unknown }
  | { kind: 'array'; items: Item[] }
  | ObjectValue
  | NamespaceValue
  | FunctionValue
  | ClassValue
  /** An export of our runtime, or its namespace as `*`. */
  | { kind: 'runtime'; name: string }
  | { kind: 'override' }
  | { kind: 'routes'; map: Value }
  /** A regular expression, a bigint or an instance of a built-in class: surely no module and no name. */
  | { kind: 'builtIn' }
  /** An export that is only a type, or is not there. */
  | { kind: 'absent' }
  | Unknown

export interface Item {
  value: Value
  site: Site
}

export interface Property {
  site: Site
  isGetter: boolean
  /** Lazy: a module's names matter long before its values do. */
  value: () => Value
}

export interface ObjectValue {
  kind: 'object'
  site: Site
  properties: Map<string, Property>
}

export interface NamespaceValue {
  kind: 'namespace'
  script: Script
}

export interface FunctionValue {
  kind: 'function'
  site: Site
  path: () => NodePath<t.Function>
  context: Context
}

export interface ClassValue {
  kind: 'class'
  path: NodePath<t.Class>
  context: Context
}

export interface Unknown {
  kind: 'unknown'
  site: Site
  /** Completes a sentence that starts with the syntax at `site`. */
  reason: string
  /** `parameter`: it depends on a caller. `external`: it comes from code that has no controllers, such as Node's. */
  comesFrom?: 'parameter' | 'external'
  /** The file with a syntax error that stood in the way. */
  brokenScript?: Script
}

/** One call of a function that is being evaluated, such as a mixin. */
export interface Frame {
  fn: t.Node
  parameters: Map<Binding, Value>
  values: Map<t.Node, Value>
  /** The frame that the function was defined in. */
  outer: Frame | undefined
  /** The outermost call that led here. */
  rootCall: Site
  depth: number
}

/** Where an expression is evaluated. */
export interface Context {
  script: Script
  frame?: Frame
}

export function unknown(site: Site, reason: string, comesFrom?: Unknown['comesFrom']): Unknown {
  return { kind: 'unknown', site, reason, comesFrom }
}

export function primitive(value: unknown): Value {
  return { kind: 'primitive', value }
}

export function stringOf(value: Value): string | undefined {
  return value.kind === 'primitive' && typeof value.value === 'string' ? value.value : undefined
}
