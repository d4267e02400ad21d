// Evaluates constant expressions:
//
//   [...NAMES, `${PREFIX}_time`]    { kind: 'array', items: ['money', 'short_time'] }
//   Authenticated(Controller)       { kind: 'class', … }
//   process.env.HELPER              { kind: 'unknown', reason: 'is known only at run time' }

import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { ModuleGraph } from '../read/module-graph.js'
import type { Script, Site } from '../read/script.js'
import { isCall, isMember, withoutTypes } from '../read/syntax.js'
import { evaluateIdentifier, evaluateVariable } from './bindings.js'
import { evaluateCall } from './calls.js'
import type { Evaluator } from './evaluator.js'
import { evaluateItems, evaluateKey, evaluateObject, readProperty } from './objects.js'
import { classOfThis } from './statics.js'
import { type ClassValue, type Context, type NamespaceValue, primitive, unknown, type Value } from './values.js'

const BUILT_IN_CLASSES = ['Date', 'Error', 'Map', 'Promise', 'RegExp', 'Set', 'URL', 'WeakMap', 'WeakSet']

export class ExpressionEvaluator implements Evaluator {
  readonly graph: ModuleGraph
  readonly modulesForHelpers: (args: Value, site: Site) => Value
  readonly #values = new Map<t.Node, Value>()
  readonly #namespaces = new Map<Script, NamespaceValue>()

  constructor(graph: ModuleGraph, modulesForHelpers: Evaluator['modulesForHelpers']) {
    this.graph = graph
    this.modulesForHelpers = modulesForHelpers
  }

  evaluate(typed: NodePath, context: Context): Value {
    const path = withoutTypes(typed)
    return this.memoise(path.node, context, () => this.#compute(path, context))
  }

  evaluateVariable(binding: Binding, site: Site, context: Context): Value {
    return evaluateVariable(this, binding, site, context)
  }

  memoise(node: t.Node, { script, frame }: Context, compute: () => Value): Value {
    const values = frame?.values ?? this.#values
    let value = values.get(node)
    if (value) return value
    values.set(node, unknown({ script, node }, reasons.CIRCULAR_VALUE))
    try {
      value = compute()
      return value
    } finally {
      if (value) values.set(node, value)
      else values.delete(node)
    }
  }

  namespaceOf(script: Script): NamespaceValue {
    const namespace = this.#namespaces.get(script) ?? { kind: 'namespace', script }
    this.#namespaces.set(script, namespace)
    return namespace
  }

  parentOf({ path, context }: ClassValue): Value {
    return path.node.superClass ? this.evaluate(path.get('superClass') as NodePath, context) : primitive(null)
  }

  furthestSuperclassOf(value: ClassValue): Value {
    const seen = new Set<Value>()
    let root: Value = value
    while (root.kind === 'class' && !seen.has(root)) {
      seen.add(root)
      root = this.parentOf(root)
    }
    return root
  }

  #compute(path: NodePath, context: Context): Value {
    const { node } = path
    const site = { script: context.script, node }
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return primitive(node.value)
      case 'NullLiteral':
        return primitive(null)
      case 'RegExpLiteral':
      case 'BigIntLiteral':
        return { kind: 'builtIn' }
      case 'NewExpression': {
        const name = node.callee.type === 'Identifier' ? node.callee.name : ''
        if (BUILT_IN_CLASSES.includes(name) && !path.scope.getBinding(name)) return { kind: 'builtIn' }
      }
    }
    if (path.isIdentifier()) return evaluateIdentifier(this, path, context)
    if (path.isTemplateLiteral()) return this.#template(path, context)
    if (path.isBinaryExpression({ operator: '+' })) return this.#sum(path, context)
    if (path.isObjectExpression()) return evaluateObject(this, path, context)
    if (path.isFunction()) return { kind: 'function', site, path: () => path, context }
    if (path.isClass()) return this.#class(path, context)
    if (path.isArrayExpression()) {
      const items = evaluateItems(this, path.get('elements') as NodePath[], context)
      return 'kind' in items ? items : { kind: 'array', items }
    }
    if (isCall(path)) return evaluateCall(this, path, context)
    if (isMember(path)) {
      const member = path as NodePath<t.MemberExpression>
      const key = evaluateKey(this, member.get('property'), member.node.computed, context)
      return typeof key === 'string' ? readProperty(this, this.evaluate(member.get('object'), context), key, site) : key
    }
    const self = path.isThisExpression() && classOfThis(path)
    return self ? this.evaluate(self, context) : unknown(site, reasons.KNOWN_AT_RUN_TIME)
  }

  // A class in a function is one value for all calls, unless it extends a parameter: a mixin makes a new one each time.
  #class(path: NodePath<t.Class>, context: Context): Value {
    if (context.frame) {
      const forAllCalls = this.evaluate(path, { script: context.script })
      const root = forAllCalls.kind === 'class' ? this.furthestSuperclassOf(forAllCalls) : forAllCalls
      if (root.kind !== 'unknown' || root.comesFrom !== 'parameter') return forAllCalls
    }
    return { kind: 'class', path, context }
  }

  #template(path: NodePath<t.TemplateLiteral>, context: Context): Value {
    const parts = this.#primitives(path.get('expressions'), context)
    if (!Array.isArray(parts)) return parts
    const text = path.node.quasis.map(({ value, tail }, index) => `${value.cooked}${tail ? '' : parts[index]}`)
    return primitive(text.join(''))
  }

  #sum(path: NodePath<t.BinaryExpression>, context: Context): Value {
    const parts = this.#primitives([path.get('left'), path.get('right')], context)
    return Array.isArray(parts) ? primitive((parts[0] as string) + (parts[1] as string)) : parts
  }

  #primitives(paths: NodePath[], context: Context): unknown[] | Value {
    const parts: unknown[] = []
    for (const path of paths) {
      const value = this.evaluate(path, context)
      if (value.kind === 'primitive') parts.push(value.value)
      else if (value.kind === 'unknown') return value
      else return unknown({ script: context.script, node: path.node }, reasons.NO_CONSTANT_TEXT)
    }
    return parts
  }
}
