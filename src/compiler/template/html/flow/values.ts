// Reads what the source tells of a printed value, and of the template's own variables.
//
//   on ? 'selected' : ''                  one of two literals
//   '<b>' + include('row') + name         joined from a literal, a call and a name

import * as t from '@babel/types'
import { isCallNode, keyName, literalText, memberName } from '../../../read/syntax.js'
import { alternativesOf } from '../../analyse/printed-calls.js'
import { addTo } from '../lists.js'
import type { CallValue, Value } from './flow.js'

export type Call = t.CallExpression | t.OptionalCallExpression

const OTHER: Value = { kind: 'other' }
const ADDS_ITEMS = new Set(['push', 'unshift', 'splice'])

/** What a literal prints. */
function printedText(node: t.Node | undefined): string | undefined {
  if (t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return String(node.value)
  return t.isNullLiteral(node) || t.isIdentifier(node, { name: 'undefined' }) ? '' : literalText(node)
}

/** `rows` for `rows[0].name`. */
function ownerOf(node: t.Node): t.Node {
  return t.isMemberExpression(node) ? ownerOf(node.object) : node
}

/** The operands that an expression's text is joined from. */
function joinedOperandsOf(node: t.Node): t.Node[] {
  if (t.isBinaryExpression(node, { operator: '+' })) return [node.left, node.right]
  if (t.isTemplateLiteral(node)) return node.expressions
  if (t.isArrayExpression(node)) return node.elements.filter((element) => element !== null)
  if (t.isObjectExpression(node)) return node.properties.map((each) => (t.isObjectProperty(each) ? each.value : each))
  if (!isCallNode(node) || !('object' in node.callee)) return []
  const [method, [first]] = [memberName(node.callee), node.arguments]
  if (method === 'map') return t.isFunction(first) ? [first.body] : []
  if (method === 'join') return [node.callee.object, ...node.arguments]
  return method === 'trim' || method === 'repeat' ? [node.callee.object] : []
}

function optionsIn(given: t.Node[]): CallValue['options'] {
  const properties = given.flatMap((each) => (t.isObjectExpression(each) ? each.properties : []))
  const options = properties.flatMap((property): [string, Value][] => {
    const text = t.isObjectProperty(property) ? printedText(property.value) : undefined
    const key = t.isSpreadElement(property) ? undefined : keyName(property)
    return key === undefined ? [] : [[key, text === undefined ? OTHER : { kind: 'literal', text }]]
  })
  return options.length > 0 ? new Map(options) : undefined
}

/** What the `return`s of a function's body give. */
function resultsOf(body: t.BlockStatement): t.Node[] {
  const results: t.Node[] = []
  t.traverseFast(body, (node) => {
    if (t.isReturnStatement(node) && node.argument) results.push(node.argument)
    return t.isFunction(node) ? t.traverseFast.skip : undefined
  })
  return results
}

/** A template's own variables. They are told apart by name alone, so two with one name may each hold what either does. */
export class Variables {
  /** The expressions that each is given. `undefined` is one that the source does not show. */
  readonly assigned = new Map<string, (t.Node | undefined)[]>()
  hasFunctions = false
  readonly #declared = new Set<string>()

  constructor(program: t.Program) {
    t.traverseFast(program, (node) => this.#note(node))
  }

  #assignTo(target: t.Node, value: t.Node | undefined, declares: boolean): void {
    for (const name of Object.keys(t.getBindingIdentifiers(target))) {
      if (declares) this.#declared.add(name)
      addTo(this.assigned, name, t.isIdentifier(target) ? value : undefined)
    }
  }

  #note(node: t.Node): void {
    if (t.isVariableDeclarator(node)) this.#assignTo(node.id, node.init ?? t.nullLiteral(), true)
    else if (t.isAssignmentExpression(node)) this.#assignTo(ownerOf(node.left), node.right, false)
    else if (isCallNode(node) && ADDS_ITEMS.has(memberName(node.callee) ?? '')) {
      for (const item of node.arguments) this.#assignTo(ownerOf(node.callee), item, false)
    } else if (t.isCatchClause(node) && node.param) this.#assignTo(node.param, undefined, true)
    else if (t.isForXStatement(node)) this.#assignTo(node.left, undefined, false)
    else if (t.isFunction(node)) {
      this.hasFunctions = true
      for (const parameter of node.params) this.#assignTo(parameter, undefined, true)
      if ('id' in node && node.id) this.#assignTo(node.id, node, true)
    }
  }

  callOf({ callee, arguments: given, start }: Call): CallValue {
    const method = memberName(callee)
    const named = method !== undefined && 'object' in callee ? callee.object : callee
    const name = t.isIdentifier(named) && !this.#declared.has(named.name) ? named.name : undefined
    return {
      kind: 'call',
      offset: start as number,
      name,
      method,
      literal: literalText(given[0]),
      options: optionsIn(given),
    }
  }

  #valueOf(node: t.Node): Value {
    const text = printedText(node)
    if (text !== undefined) return { kind: 'literal', text, isString: t.isStringLiteral(node) }
    if (t.isIdentifier(node)) return { kind: this.#declared.has(node.name) ? 'variable' : 'name', name: node.name }
    if (t.isMemberExpression(node) && t.isIdentifier(node.object, { name: 'locals' })) {
      return { kind: 'name', name: memberName(node) ?? '' }
    }
    if (!isCallNode(node)) return OTHER
    const isOwn = t.isIdentifier(node.callee) && this.#declared.has(node.callee.name)
    return isOwn ? { kind: 'variable', name: `${(node.callee as t.Identifier).name}()` } : this.callOf(node)
  }

  /** An expression's value is one of these. */
  valuesOf(node: t.Node): Value[] {
    const alternatives = alternativesOf(node)
    if (alternatives.length === 0) return [this.#valueOf(node)]
    const values = alternatives.flatMap((each) => this.valuesOf(each))
    return t.isLogicalExpression(node, { operator: '&&' }) ? [{ kind: 'falsy' }, ...values] : values
  }

  /** The text of an expression, or of a function's result, is made of these. */
  partsOf(node: t.Node): Value[] {
    if (t.isBlockStatement(node)) return resultsOf(node).flatMap((each) => this.partsOf(each))
    // What is read from one of the template's own objects is among what that was given.
    const owner = ownerOf(node)
    if (owner !== node && t.isIdentifier(owner) && this.#declared.has(owner.name)) return this.partsOf(owner)
    const operands = [...alternativesOf(node), ...joinedOperandsOf(node)]
    return operands.length > 0 ? operands.flatMap((each) => this.partsOf(each)) : [this.#valueOf(node)]
  }

  parts(): Map<string, Value[]> {
    const parts = new Map<string, Value[]>()
    for (const name of this.#declared) {
      const values = this.assigned.get(name) ?? []
      parts.set(
        name,
        values.flatMap((each) => (each ? this.partsOf(each) : OTHER)),
      )
      if (values.every((each) => t.isFunction(each)))
        parts.set(
          `${name}()`,
          values.flatMap(({ body }) => this.partsOf(body)),
        )
    }
    return parts
  }
}
