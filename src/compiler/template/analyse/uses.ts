// Notes each mention of a name that the template does not declare, and how it is used.
//
//   <%= price(item.cents) %>    a call of "price", and "item" as an object
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { isWritten, keyName, literalText, memberName } from '../../read/syntax.js'
import type { Include, Template, Use } from '../template.js'
import { TemplateError } from '../template-error.js'
import { endOfGuarded, readingOf, runsFunction } from './readings.js'
import * as syntax from './syntax.js'

const LEFT_ALONE = new Set(['undefined', 'NaN', 'Infinity', 'arguments'])
const EJS_INTERNALS = new Set(['escapeFn', '__append'])

function argumentKeys(node: t.Node | undefined): string[] | undefined {
  if (!node) return []
  if (!t.isObjectExpression(node)) return undefined
  const keys = node.properties.map((each) => (t.isObjectProperty(each) ? keyName(each) : undefined))
  return keys.some((key) => key === undefined || key in Object.prototype) ? undefined : (keys as string[])
}

function readInclude(path: NodePath<t.Identifier>): Include {
  const nameEnd = path.node.end as number
  const call = path.parentPath
  if (path.key !== 'callee' || !call.isCallExpression()) {
    return {
      ...syntax.occurrenceOf(path),
      nameEnd,
      keys: undefined,
      place: 'function',
      isAwaited: false,
      isConditional: false,
    }
  }
  const [first, second] = call.node.arguments
  const name = literalText(first)
  const owner = syntax.enclosingFunction(call)
  const canAwait = owner?.isFunction() && owner.node.async && nameEnd > (owner.node.body.start as number)
  return {
    ...syntax.occurrenceOf(call),
    nameEnd,
    literal:
      name === undefined
        ? undefined
        : { name, offset: first?.start as number, localsStart: second?.start ?? undefined },
    keys: argumentKeys(second),
    place: !owner ? 'top' : canAwait ? 'async-function' : 'function',
    isConditional:
      path.findParent(
        (each) => each.isConditional() || each.isLogicalExpression() || each.isSwitchCase() || each.isTryStatement(),
      ) !== null,
    isAwaited: t.isAwaitExpression(syntax.withParentheses(call).parent),
  }
}

/** `locals.name` that is only read, which needs no object. */
function readLocalsProperty(path: NodePath<t.Identifier>): Use | undefined {
  const member = path.parentPath
  const name = path.key === 'object' ? memberName(member.node) : undefined
  if (name === undefined) return undefined
  if (isWritten(member) || syntax.isCallee(member)) return undefined
  // The value is that of the template's `var`, which can't be named here.
  const outermost = path.scope.getProgramParent().getBinding(name)
  if (outermost?.kind === 'var' && path.scope.getBinding(name) !== outermost) return undefined
  return { ...syntax.occurrenceOf(member), name, kind: 'property' }
}

/** `include('row', { formatTime })` hands on the helper itself, which is then no rival to it. */
function isPassedToInclude(path: NodePath<t.Identifier>): boolean {
  const { parent, parentPath, node } = path
  const call = parentPath.parentPath?.parent
  if (!t.isObjectProperty(parent) || keyName(parent) !== node.name || !t.isCallExpression(call)) return false
  return t.isIdentifier(call.callee, { name: 'include' }) || t.isIdentifier(call.callee, { name: 'render' })
}

function isPresenceTest(operand: NodePath): boolean {
  const { parent } = syntax.withParentheses(syntax.withParentheses(operand).parentPath as NodePath)
  const meansUndefined = (node: t.Node): boolean =>
    literalText(node) === 'undefined' ||
    (t.isUnaryExpression(node, { operator: 'typeof' }) && t.isIdentifier(node.argument, { name: 'undefined' }))
  return t.isBinaryExpression(parent) && [parent.left, parent.right].some(meansUndefined)
}

/** What a use has that is the callee of this call. */
function readCall(call: NodePath<t.CallExpression>): Pick<Use, 'end'> & Partial<Use> {
  const args = call.node.arguments
  const end = args[0]?.start ?? (call.node.end as number) - 1
  const text = literalText(args[0])
  return {
    end,
    argumentCount: args.length,
    literal: text === undefined ? undefined : { text, offset: end },
  }
}

function readUse(path: NodePath<t.Identifier>): Use {
  const use = { ...syntax.occurrenceOf(path), name: path.node.name, runsFunction: runsFunction(path) }
  const { parent, parentPath, key } = path
  if (key === 'callee' && parentPath.isCallExpression()) return { ...use, ...readCall(parentPath), kind: 'call' }
  if (syntax.isCallee(path)) return { ...use, kind: 'callee' }
  if (isWritten(path)) return { ...use, kind: 'write' }
  if (syntax.isOperandOf(path, 'typeof')) return { ...use, kind: 'typeof', isPresenceTest: isPresenceTest(path) }
  const isObject = key === 'object' && !/^(?:call|apply|bind)$/.test(memberName(parent) ?? '')
  const reading = readingOf(path)
  const guardEnd = reading?.as === 'tested' ? endOfGuarded(path) : undefined
  const kind = isObject || isPassedToInclude(path) ? 'object' : 'value'
  return { ...use, kind, reading, guardEnd }
}

/** Notes one mention of a name that the template does not declare. */
export function noteFreeName(path: NodePath<t.Identifier>, template: Template): void {
  const { name, start } = path.node
  if (LEFT_ALONE.has(name)) return
  if (name === 'await') throw new TemplateError(start as number, problems.awaitInPlainFunction())
  if (name === 'eval' && path.key === 'callee') throw new TemplateError(start as number, problems.directEval())
  if (name === 'locals') {
    const property = readLocalsProperty(path)
    if (property) template.uses.push(property)
    else template.usesLocalsObject = true
  } else if (isWritten(path)) {
    template.uses.push(readUse(path))
  } else if (name === 'include') {
    template.includes.push(readInclude(path))
  } else if (EJS_INTERNALS.has(name)) {
    template.internals.push({ ...syntax.occurrenceOf(path), name })
  } else {
    template.uses.push(readUse(path))
  }
}

export function calledNames({ uses }: Template): Set<string> {
  return new Set(uses.filter(({ kind }) => kind === 'call' || kind === 'callee').map(({ name }) => name))
}

/** The names that a template assigns without declaring them. */
export function assignedNames({ uses, blockFunctions }: Template): Set<string> {
  return new Set([...uses.filter(({ kind }) => kind === 'write'), ...blockFunctions].map(({ name }) => name))
}
