// A view checks once per render which function a name means. That is right only if nothing replaces the helper while
// the page renders, so this finds what may:
//
//   Object.assign(this, { label })        a write of `label`
//   const self = this; self[name] = …     a write of any name
//   decorate(this), from a package        an escape, which may write any name
//
// It follows views and controllers from `this` and `.helpers`, through variables and properties, and into the project's
// own functions and classes.
import type { Binding, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../evaluate/evaluator.js'
import { evaluateKey } from '../evaluate/objects.js'
import { isStaticMember } from '../read/class-syntax.js'
import { LINKING_MEMBERS, propertyWritesOf } from '../read/property-writes.js'
import type { Script, Site } from '../read/script.js'
import {
  isMember,
  isWritten,
  keyName,
  memberName,
  memberOn,
  propertyName,
  withoutTypes,
  withTypes,
} from '../read/syntax.js'
import { comesFromPackage } from './definitions.js'
import type { LinkedController } from './linker.js'

export type Receiver = 'view' | 'controller'

export interface Reassignment {
  /** An `escape` hands a view to code that can't be followed. */
  kind: 'write' | 'escape'
  receiver: Receiver
  /** `undefined` where it may be any. */
  name: string | undefined
  site: Site
  /** The `this` or the `.helpers` that led there. */
  origin: Site
}

/** Functions that write the property that their second argument names. */
const WRITES_KEY = /^(?:set|defineProperty|deleteProperty|unset)$/
/** Functions, of the language or of a library such as lodash, that write the properties of their other arguments. */
const WRITES_PROPERTIES = /^(?:assign(?:In)?|defineProperties|extend|merge|mixin)$/
/** Functions that only read their arguments, keep them as keys, or take them as a callback's `this`. */
const WRITES_NOTHING = new Set([
  ...['create', 'entries', 'hasOwn', 'keys', 'values', 'stringify', 'debug', 'error', 'log', 'warn'],
  ...['add', 'delete', 'get', 'has'],
  ...['apply', 'every', 'filter', 'find', 'flatMap', 'forEach', 'map', 'some'],
])
/** Parents whose value may be their child's. */
const PASSES_THROUGH = /^(?:Await|Conditional|Logical|Sequence)Expression$/

/** The writes to views and controllers that start in these files. */
export async function findReassignments(
  evaluator: Evaluator,
  scripts: Script[],
  controllers: LinkedController[],
): Promise<Reassignment[]> {
  const classes = new Set<t.Node>(controllers.map(({ value }) => value.path.node))
  const found: Reassignment[] = []
  for (const script of scripts) {
    const { toFollow } = propertyWritesOf(script)
    if (toFollow.size === 0) continue
    const sources = script.find((node) => toFollow.has(node))
    const trace = (): Reassignment[] =>
      sources.flatMap((source) => {
        const tracer = new Tracer(evaluator, { script, node: source.node })
        const receiver = source.isThisExpression() ? receiverOfThis(source, classes) : 'view'
        if (receiver) tracer.follow(source, script, receiver)
        return tracer.found
      })
    found.push(...(await evaluator.graph.resolving(trace)))
  }
  return found
}

/** Any function outside a class may be a helper. Static members and constructors do not run during a render. */
function receiverOfThis(use: NodePath, controllerClasses: Set<t.Node>): Receiver | undefined {
  const owner = use.findParent(
    (path) => t.isClassBody(path.parent) || (path.isFunction() && !path.isArrowFunctionExpression()),
  )
  if (!owner || !t.isClassBody(owner.parent)) return owner ? 'view' : undefined
  const { node } = owner
  const isInConstructor = t.isClassMethod(node, { kind: 'constructor' }) && use.getFunctionParent()?.node === node
  const isSetUp = isStaticMember(node) || isInConstructor
  return !isSetUp && controllerClasses.has(owner.parentPath?.parent as t.Node) ? 'controller' : undefined
}

class Tracer {
  readonly found: Reassignment[] = []
  readonly #evaluator: Evaluator
  readonly #origin: Site
  readonly #seen: Record<Receiver, Set<t.Node>> = { view: new Set(), controller: new Set() }

  constructor(evaluator: Evaluator, origin: Site) {
    this.#evaluator = evaluator
    this.#origin = origin
  }

  /** Follows an expression whose value may be a view or a controller. */
  follow(expression: NodePath, script: Script, receiver: Receiver): void {
    if (this.#seen[receiver].has(expression.node)) return
    this.#seen[receiver].add(expression.node)
    const use = withTypes(expression)
    const parent = use.parentPath as NodePath
    if (memberOn(use)) this.#followMember(parent as NodePath<t.MemberExpression>, script, receiver)
    else if (use.listKey === 'arguments') this.#followArgument(use, script, receiver)
    else if (PASSES_THROUGH.test(parent.type)) this.follow(parent, script, receiver)
    else if (parent.isVariableDeclarator()) this.#followTarget(parent.get('id'), script, receiver)
    else if (parent.isObjectProperty() || parent.isClassProperty()) this.#followKey(parent.node, script, receiver)
    else if (use.key === 'right' && !parent.isBinaryExpression()) {
      this.#followTarget(parent.get('left') as NodePath, script, receiver)
    } else if (parent.isReturnStatement() || use.key === 'body') {
      const returning = use.getFunctionParent()?.node
      if (t.isMethod(returning, { kind: 'get' })) this.#followKey(returning, script, receiver)
      else this.#escape(receiver, { script, node: use.node })
    } else if (parent.isArrayExpression()) this.#escape(receiver, { script, node: use.node })
  }

  #write(receiver: Receiver, name: string | undefined, site: Site): void {
    this.found.push({ kind: 'write', receiver, name, site, origin: this.#origin })
  }

  /** Controllers are handed to other code all the time, and not so that it replaces their methods during a render. */
  #escape(receiver: Receiver, site: Site): void {
    if (receiver === 'view') this.found.push({ kind: 'escape', receiver, name: undefined, site, origin: this.#origin })
  }

  #followKey(member: { key: t.Node; computed?: boolean }, script: Script, receiver: Receiver): void {
    this.#followProperty(keyName(member), script, receiver)
  }

  #followMember(member: NodePath<t.MemberExpression>, script: Script, receiver: Receiver): void {
    const name = this.#keyOf(member.get('property'), member.node.computed, script)
    const site = { script, node: member.node }
    if (isWritten(member)) this.#write(receiver, name === '__proto__' ? undefined : name, site)
    else if (name?.startsWith('__define')) this.#write(receiver, undefined, site)
    else if (name !== undefined && LINKING_MEMBERS.includes(name))
      this.follow(member, script, receiverAt(name, receiver))
  }

  /** The uses of what a value is stored in: a variable, a parameter, a pattern or a property. */
  #followTarget(typed: NodePath, script: Script, receiver: Receiver): void {
    const target = withoutTypes(typed)
    if (isMember(target)) {
      this.#followProperty(propertyName(target), script, receiver)
    } else if (target.isObjectPattern()) {
      for (const property of target.get('properties')) {
        const name = property.isObjectProperty() ? keyName(property.node) : undefined
        const isLink = name !== undefined && (name === 'helpers' || LINKING_MEMBERS.includes(name))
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
    const isRead = (node: t.Node): boolean => memberName(node) === name
    for (const use of script.find(isRead)) this.follow(use, script, receiver)
  }

  #followArgument(argument: NodePath, script: Script, receiver: Receiver): void {
    const call = argument.parentPath as NodePath<t.CallExpression | t.NewExpression>
    const callee = withoutTypes(call.get('callee'))
    const name = (isMember(callee) ? propertyName(callee) : callee.isIdentifier() ? callee.node.name : undefined) ?? ''
    const index = argument.key as number
    const isCallMethod = isMember(callee) && (name === 'call' || name === 'bind')
    // As the first argument of `call` it is the function's `this`, and every `this` is followed anyway.
    if (isCallMethod && index === 0) return
    const own = this.#projectFunction(isCallMethod ? (callee.get('object') as NodePath) : callee, script)
    if (own) {
      const position = isCallMethod ? index - 1 : index
      const parameters = own.path.get('params').filter(({ node }) => !t.isIdentifier(node, { name: 'this' }))
      const parameter =
        parameters[position] ?? (position > 0 ? parameters.find((each) => each.isRestElement()) : undefined)
      if (parameter) this.#followTarget(parameter, own.script, receiver)
    } else if (index === 0 && name === 'getPrototypeOf') {
      this.follow(call, script, receiver)
    } else {
      const site = { script, node: call.node }
      const names = this.#namesWrittenBy(name, call.get('arguments').slice(1), script)
      if (!names) this.#escape(receiver, site)
      else if (index === 0) for (const each of names) this.#write(receiver, each, site)
    }
  }

  /** The function, or the class's constructor, that a callee means, where the project has its source. */
  #projectFunction(callee: NodePath, script: Script): { path: NodePath<t.Function>; script: Script } | undefined {
    if (comesFromPackage(this.#evaluator, script, callee.node)) return undefined
    const value = this.#evaluator.evaluate(callee, { script })
    if (value.kind === 'function') return { path: value.path(), script: value.context.script }
    if (value.kind !== 'class') return undefined
    const members = value.path.get('body').get('body')
    const path = members.find((member) => member.isClassMethod({ kind: 'constructor' }))
    return path?.isClassMethod() ? { path, script: value.context.script } : undefined
  }

  /** What a function of the language or of a package writes to its first argument, where its name tells. */
  #namesWrittenBy(functionName: string, others: NodePath[], script: Script): (string | undefined)[] | undefined {
    const [key] = others
    // A `set` with no third argument is a map's, which takes the view as a key.
    const isMapSet = functionName === 'set' && others.length < 2
    if (WRITES_KEY.test(functionName)) return key && !isMapSet ? [this.#keyOf(key, true, script)] : []
    if (functionName === 'setPrototypeOf') return [undefined]
    if (!WRITES_PROPERTIES.test(functionName)) return WRITES_NOTHING.has(functionName) ? [] : undefined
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
