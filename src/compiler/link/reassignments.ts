// A view checks once per render which function a name means. That is right only if nothing replaces the helper while
// the page renders, so this finds the names that something may replace:
//
//   view.label = other                    label, on whatever object
//   Object.assign(this, { label })        label
//   const self = this; self[name] = …     every name
//
// It follows views and controllers from `this` and `.helpers`, through variables and properties, and into the project's
// own functions and classes.
import type { Binding, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateKey } from '../evaluate/objects.js'
import { LINKS, propertyWritesOf } from '../read/property-writes.js'
import type { Script, Site } from '../read/script.js'
import { isMember, isWritten, memberOn, propertyName, withoutTypes, withTypes, writtenKey } from '../read/syntax.js'
import { comesFromPackage } from './definitions.js'
import type { LinkedController } from './linker.js'

export type Receiver = 'view' | 'controller'

/** A write to a view or a controller. With no name, it may be to any. */
export interface Reassignment {
  receiver: Receiver
  name: string | undefined
  site: Site
}

/** Functions that write the property that their second argument names. */
const WRITES_KEY = /^(?:set|defineProperty|deleteProperty|unset)$/
/** Functions that write the properties of their other arguments: the language's, and lodash's and its kin's. */
const WRITES_PROPERTIES = /^(?:assign(?:In)?|defineProperties|extend|merge|mixin)$/
/** Parents whose value may be their child's. */
const PASSES_THROUGH = /^(?:(?:Await|Conditional|Logical|Sequence)Expression|ArrayExpression|SpreadElement)$/

/** The writes to views and controllers that start in these files. */
export async function findReassignments(
  evaluator: Evaluator,
  scripts: Script[],
  controllers: LinkedController[],
): Promise<Reassignment[]> {
  const classes = new Set<t.Node>(controllers.map(({ value }) => value.path.node))
  const found: Reassignment[] = []
  for (const script of scripts) {
    const { escapes } = propertyWritesOf(script)
    if (escapes.size === 0) continue
    const sources = script.find((node) => escapes.has(node))
    const trace = (): Reassignment[] => {
      const tracer = new Tracer(evaluator)
      for (const source of sources) {
        const receiver = source.isThisExpression() ? receiverOfThis(source, classes) : 'view'
        if (receiver) tracer.follow(source, script, receiver)
      }
      return tracer.found
    }
    found.push(...(await evaluator.graph.settle(trace)))
  }
  return found
}

/** Any function outside a class may be a helper. A constructor and a static member do not run during a render. */
function receiverOfThis(use: NodePath, controllerClasses: Set<t.Node>): Receiver | undefined {
  const owner = use.findParent(
    (path) => t.isClassBody(path.parent) || (path.isFunction() && !path.isArrowFunctionExpression()),
  )
  if (!owner || !t.isClassBody(owner.parent)) return owner ? 'view' : undefined
  const { node } = owner
  const isSetUp =
    t.isStaticBlock(node) || ('static' in node && node.static) || t.isClassMethod(node, { kind: 'constructor' })
  return !isSetUp && controllerClasses.has(owner.parentPath?.parent as t.Node) ? 'controller' : undefined
}

class Tracer {
  readonly found: Reassignment[] = []
  readonly #evaluator: Evaluator
  readonly #seen: Record<Receiver, Set<t.Node>> = { view: new Set(), controller: new Set() }

  constructor(evaluator: Evaluator) {
    this.#evaluator = evaluator
  }

  /** Follows an expression whose value may be, or may hold, a view or a controller. */
  follow(expression: NodePath, script: Script, receiver: Receiver): void {
    if (this.#seen[receiver].has(expression.node)) return
    this.#seen[receiver].add(expression.node)
    const use = withTypes(expression)
    const parent = use.parentPath as NodePath
    if (memberOn(use)) this.#followMember(parent as NodePath<t.MemberExpression>, script, receiver)
    else if (use.listKey === 'arguments') this.#followArgument(use, script, receiver)
    else if (PASSES_THROUGH.test(parent.type)) this.follow(parent, script, receiver)
    else if (parent.isVariableDeclarator()) this.#followTarget(parent.get('id'), script, receiver)
    else if (parent.isObjectProperty())
      this.#followProperty(writtenKey(parent.node.key, parent.node.computed), script, receiver)
    else if (use.key === 'right' && !parent.isBinaryExpression())
      this.#followTarget(parent.get('left') as NodePath, script, receiver)
  }

  #followMember(member: NodePath<t.MemberExpression>, script: Script, receiver: Receiver): void {
    const name = this.#keyOf(member.get('property'), member.node.computed, script)
    const site = { script, node: member.node }
    if (isWritten(member)) this.found.push({ receiver, name: name === '__proto__' ? undefined : name, site })
    else if (name?.startsWith('__define')) this.found.push({ receiver, name: undefined, site })
    else if (name !== undefined && LINKS.includes(name)) this.follow(member, script, receiverAt(name, receiver))
  }

  /** The uses of what a value is stored in: a variable, a parameter, a pattern or a property. */
  #followTarget(typed: NodePath, script: Script, receiver: Receiver): void {
    const target = withoutTypes(typed)
    if (isMember(target)) {
      this.#followProperty(propertyName(target), script, receiver)
    } else if (target.isObjectPattern()) {
      for (const property of target.get('properties')) {
        const name = property.isObjectProperty() ? writtenKey(property.node.key, property.node.computed) : undefined
        const isLink = name !== undefined && (name === 'helpers' || LINKS.includes(name))
        if (isLink) this.#followTarget(property.get('value') as NodePath, script, receiverAt(name, receiver))
      }
    } else {
      const variable = target.isTSParameterProperty() ? target.node.parameter : target.node
      for (const name of Object.keys(t.getBindingIdentifiers(variable))) {
        if (target.isTSParameterProperty()) this.#followProperty(name, script, receiver)
        this.#followVariable(target.scope.getBinding(name), script, receiver)
      }
    }
  }

  #followVariable(binding: Binding | undefined, script: Script, receiver: Receiver): void {
    for (const use of binding?.referencePaths ?? []) this.follow(use, script, receiver)
  }

  /** Every `anything.name` in the file. */
  #followProperty(name: string | undefined, script: Script, receiver: Receiver): void {
    if (name === undefined) return
    const isRead = (node: t.Node): boolean =>
      (t.isMemberExpression(node) || t.isOptionalMemberExpression(node)) &&
      writtenKey(node.property, node.computed) === name
    for (const use of script.find(isRead)) this.follow(use, script, receiver)
  }

  #followArgument(argument: NodePath, script: Script, receiver: Receiver): void {
    const call = argument.parentPath as NodePath<t.CallExpression | t.NewExpression>
    const callee = withoutTypes(call.get('callee'))
    const name = (isMember(callee) ? propertyName(callee) : callee.isIdentifier() ? callee.node.name : undefined) ?? ''
    const index = argument.key as number
    // As the first argument of `call` it is the function's `this`, and every `this` is followed anyway.
    const isCallMethod = isMember(callee) && (name === 'call' || name === 'bind')
    const own = this.#ownFunction(isCallMethod ? (callee.get('object') as NodePath) : callee, script)
    if (own) {
      const position = isCallMethod ? index - 1 : index
      const parameters = own.path.get('params').filter(({ node }) => !t.isIdentifier(node, { name: 'this' }))
      const parameter =
        parameters[position] ?? (position > 0 ? parameters.find((each) => each.isRestElement()) : undefined)
      if (parameter) this.#followTarget(parameter, own.script, receiver)
    } else if (index === 0 && name === 'getPrototypeOf') {
      this.follow(call, script, receiver)
    } else if (index === 0) {
      const names = this.#namesWrittenBy(name, call.get('arguments').slice(1), script)
      for (const each of names) this.found.push({ receiver, name: each, site: { script, node: call.node } })
    }
  }

  /** The function, or the class's constructor, that a callee means, where the project has its source. */
  #ownFunction(callee: NodePath, script: Script): { path: NodePath<t.Function>; script: Script } | undefined {
    if (comesFromPackage(this.#evaluator, script, callee.node)) return undefined
    const value = this.#evaluator.evaluate(callee, { script })
    if (value.kind === 'function') return { path: value.path(), script: value.context.script }
    if (value.kind !== 'class') return undefined
    const members = value.path.get('body').get('body')
    const path = members.find((member) => member.isClassMethod({ kind: 'constructor' }))
    return path?.isClassMethod() ? { path, script: value.context.script } : undefined
  }

  /** What a function of the language or of a package writes to its first argument, going by its name. */
  #namesWrittenBy(functionName: string, others: NodePath[], script: Script): (string | undefined)[] {
    const [key] = others
    // A `set` with no third argument is a map's, which takes the view as a key.
    const isMapSet = functionName === 'set' && others.length < 2
    if (WRITES_KEY.test(functionName)) return key && !isMapSet ? [this.#keyOf(key, true, script)] : []
    if (functionName === 'setPrototypeOf') return [undefined]
    if (!WRITES_PROPERTIES.test(functionName)) return []
    return others.flatMap((source) => {
      const value = this.#evaluator.evaluate(source, { script })
      return value.kind === 'object' ? [...value.properties.keys()] : undefined
    })
  }

  #keyOf(key: NodePath, computed: boolean, script: Script): string | undefined {
    const name = evaluateKey(this.#evaluator, key, computed, { script })
    return typeof name === 'string' ? name : undefined
  }
}

function receiverAt(link: string, from: Receiver): Receiver {
  if (link === 'controller') return 'controller'
  return link === 'helpers' || link === 'viewContextClass' ? 'view' : from
}
