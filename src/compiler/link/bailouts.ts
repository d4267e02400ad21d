import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../evaluate/evaluator.js'
import { type ClassValue, type FunctionValue, type Unknown, unknown } from '../evaluate/values.js'
import { findStatic } from '../read/class-syntax.js'
import { CALLBACK_METHODS, DECLARATION_TEXT, DECLARATIONS } from '../read/declaration-names.js'
import { escapeOf, type StaticCode, thisUsesIn } from '../read/static-code.js'
import { callOf, isWritten, memberOn, propertyName } from '../read/syntax.js'
import { comesFromPackage } from './definitions.js'

const BUILT_IN_STATICS = ['modulesForHelpers', 'toString', 'hasOwnProperty']

/** The first thing that a class does which may declare helpers out of the compiler's sight. */
export function findBailout(evaluator: Evaluator, value: ClassValue, code: StaticCode): Unknown | undefined {
  const { script } = value.context
  const [bailout] = code.bailouts
  if (bailout) return unknown({ script, node: bailout.node }, bailout.reason)
  const handover = code.passedTo.find(({ callee }) => declaresOnArgument(evaluator, callee, value))
  if (handover)
    return unknown({ script, node: handover.node }, 'hands the class to a function that declares helpers on it')
  const decorator = code.decorators.find((each) => holdsDeclaration(evaluator, each.get('expression'), value))
  if (decorator) return unknown({ script, node: decorator.node }, 'is a decorator that declares helpers')
  if (code.declarations.length === 0 && code.calls.length === 0) return undefined

  const lineage = [value]
  for (let each = evaluator.parentOf(value); each.kind === 'class' && !lineage.includes(each); ) {
    lineage.push(each)
    each = evaluator.parentOf(each)
  }
  for (const { name, kind, call } of code.declarations) {
    if (lineage.some(({ path }) => findStatic(path, name) ?? findStatic(path, kind))) {
      return unknown({ script, node: call.node }, `calls a \`${name}\` that the class or an ancestor replaces`)
    }
  }
  const declaring = code.calls.find(({ name, inside }) => mayDeclare(lineage, name, inside, new Set()))
  return declaring && unknown({ script, node: declaring.call.node }, 'calls a static method that may declare helpers')
}

function ownFunction(evaluator: Evaluator, callee: NodePath, { context }: ClassValue): FunctionValue | undefined {
  if (comesFromPackage(evaluator, context.script, callee.node)) return undefined
  const fn = evaluator.evaluate(callee, context)
  return fn.kind === 'function' ? fn : undefined
}

/** A decorator can reach the class in many ways, or replace it with a subclass, so any declaration in it counts. */
function holdsDeclaration(evaluator: Evaluator, callee: NodePath, value: ClassValue): boolean {
  const site = ownFunction(evaluator, callee, value)?.site
  return site !== undefined && DECLARATION_TEXT.test(site.script.textOf(site.node))
}

/** Routers and containers take classes all the time, so only a declaration in plain sight counts. */
function declaresOnArgument(evaluator: Evaluator, callee: NodePath, value: ClassValue): boolean {
  const fn = ownFunction(evaluator, callee, value)
  if (!fn) return false
  const { scope, node } = fn.path()
  const parameters = node.params.flatMap((parameter) => Object.keys(t.getBindingIdentifiers(parameter)))
  return parameters
    .flatMap((name) => scope.getOwnBinding(name)?.referencePaths ?? [])
    .some((use) => {
      const member = memberOn(use)
      return member !== undefined && DECLARATIONS.has(propertyName(member))
    })
}

function mayDeclare(lineage: ClassValue[], name: string, ifMissing: boolean, seen: Set<string>): boolean {
  if (seen.has(name) || BUILT_IN_STATICS.includes(name)) return false
  seen.add(name)
  // Every definition counts, since one may call another through `super`.
  const members = lineage.flatMap(({ path }) => findStatic(path, name) ?? [])
  if (members.length === 0) return ifMissing && !CALLBACK_METHODS.includes(name)
  return members.some((member) => {
    if (member.isClassProperty() && member.node.value?.type !== 'ArrowFunctionExpression') return ifMissing
    return thisUsesIn(member).some((use) => {
      const access = memberOn(use)
      const property = access && propertyName(access)
      if (!access || property === undefined) return escapeOf(use) !== undefined && ifMissing
      if (DECLARATIONS.has(property) || (property === 'controllerPath' && isWritten(access))) return true
      return callOf(access) !== undefined && mayDeclare(lineage, property, ifMissing, seen)
    })
  })
}
