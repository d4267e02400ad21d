import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { ModuleGraph } from '../read/module-graph.js'
import type { Script, Site } from '../read/script.js'
import type { ClassValue, Context, NamespaceValue, Value } from './values.js'

/**
 * Works out what expressions are, across files, without running anything. Use it inside `graph.resolving`.
 * The other files of this folder each evaluate one kind of syntax, and recurse through this.
 */
export interface Evaluator {
  readonly graph: ModuleGraph
  /** Evaluates the one static method that may stand in a declaration's arguments. */
  readonly modulesForHelpers: (args: Value, site: Site) => Value
  evaluate(expression: NodePath, context: Context): Value
  evaluateVariable(binding: Binding, site: Site, context: Context): Value
  memoise(node: t.Node, context: Context, compute: () => Value): Value
  namespaceOf(script: Script): NamespaceValue
  /** What a class extends. */
  parentOf(value: ClassValue): Value
  /** What a class's furthest ancestor extends. */
  furthestSuperclassOf(value: ClassValue): Value
}
