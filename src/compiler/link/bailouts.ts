// Finds what a class does that may declare helpers in other code, so that it has to run in runtime mode:
//
//   @withHelpers class A …        a decorator that holds a declaration
//   addHelpers(A)                 a function that declares on its parameter
//   static { this.setUp() }       a static method that declares

import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import { type ClassValue, type FunctionValue, type Unknown, unknown } from '../evaluate/values.js'
import { findStatic } from '../read/class-syntax.js'
import { CALLBACK_METHODS, DECLARATION_TEXT, DECLARATIONS } from '../read/declaration-names.js'
import { propertyWritesOf } from '../read/property-writes.js'
import { escapeOf, precedesLastDeclaration, READS_HELPERS, type StaticCode, thisUsesIn } from '../read/static-code.js'
import { callOf, isWritten, memberOn, propertyName } from '../read/syntax.js'
import { comesFromPackage } from './definitions.js'

const BUILT_IN_STATICS = ['modulesForHelpers', 'toString', 'hasOwnProperty']

/** The first thing that a class does which may declare helpers where the compiler can't follow. */
export function findBailout(evaluator: Evaluator, value: ClassValue, code: StaticCode): Unknown | undefined {
  const { script } = value.context
  const [bailout] = code.bailouts
  if (bailout) return unknown({ script, node: bailout.node }, bailout.reason)
  const declaringCall = code.passedTo.find(({ callee }) => declaresOnArgument(evaluator, callee, value))
  if (declaringCall) return unknown({ script, node: declaringCall.node }, reasons.DECLARING_FUNCTION)
  const decorator = code.decorators.find((each) => holdsDeclaration(evaluator, each.get('expression'), value))
  if (decorator) return unknown({ script, node: decorator.node }, reasons.DECLARING_DECORATOR)
  if (code.declarationCalls.length === 0 && code.calls.length === 0) return undefined

  const lineage = [value]
  for (let each = evaluator.parentOf(value); each.kind === 'class' && !lineage.includes(each); ) {
    lineage.push(each)
    each = evaluator.parentOf(each)
  }
  for (const { name, kind, call } of code.declarationCalls) {
    if (lineage.some(({ path }) => findStatic(path, name) ?? findStatic(path, kind))) {
      return unknown({ script, node: call.node }, reasons.replacedDeclarationMethod(name))
    }
  }
  const declaring = code.calls.find(({ name, inside }) => mayDeclare(lineage, name, inside, new Set()))
  if (declaring) return unknown({ script, node: declaring.call.node }, reasons.DECLARING_STATIC_METHOD)
  const reading = code.calls.find(
    ({ name, call, inside }) => inside && precedesLastDeclaration(code, call.node) && readsHelpers(lineage, name),
  )
  return reading && unknown({ script, node: reading.call.node }, reasons.CALL_READS_TOO_EARLY)
}

/** Whether a static method, or one that it calls, reads the class's helpers. */
function readsHelpers(lineage: ClassValue[], method: string): boolean {
  const reached = new Set([method])
  for (const name of reached) {
    for (const member of lineage.flatMap(({ path }) => findStatic(path, name) ?? [])) {
      // A function that the method makes, such as a callback, runs later.
      const body = member.isClassProperty() ? member.node.value : member.node
      for (const use of thisUsesIn(member).filter((each) => each.getFunctionParent()?.node === body)) {
        const access = memberOn(use)
        reached.add((access && propertyName(access)) ?? method)
      }
    }
  }
  return READS_HELPERS.some((name) => reached.has(name))
}

function projectFunction(evaluator: Evaluator, callee: NodePath, { context }: ClassValue): FunctionValue | undefined {
  if (comesFromPackage(evaluator, context.script, callee.node)) return undefined
  const fn = evaluator.evaluate(callee, context)
  return fn.kind === 'function' ? fn : undefined
}

/** A decorator can reach the class in many ways, or replace it with a subclass, so any declaration in it counts. */
function holdsDeclaration(evaluator: Evaluator, callee: NodePath, value: ClassValue): boolean {
  const site = projectFunction(evaluator, callee, value)?.site
  return site !== undefined && DECLARATION_TEXT.test(site.script.textOf(site.node))
}

/** Routers and containers take classes all the time, so only a declaration written on a parameter counts. */
function declaresOnArgument(evaluator: Evaluator, callee: NodePath, value: ClassValue): boolean {
  const fn = projectFunction(evaluator, callee, value)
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

function mayDeclare(lineage: ClassValue[], name: string, whenUnsure: boolean, seen: Set<string>): boolean {
  if (seen.has(name) || BUILT_IN_STATICS.includes(name)) return false
  seen.add(name)
  // Every definition counts, since one may call another through `super`.
  const members = lineage.flatMap(({ path }) => findStatic(path, name) ?? [])
  const isAssigned = ({ context }: ClassValue): boolean => propertyWritesOf(context.script).names.has(name)
  if (members.length === 0) return whenUnsure && (!CALLBACK_METHODS.includes(name) || lineage.some(isAssigned))
  return members.some((member) => {
    if (member.isClassProperty() && member.node.value?.type !== 'ArrowFunctionExpression') return whenUnsure
    return thisUsesIn(member).some((use) => {
      const access = memberOn(use)
      const property = access && propertyName(access)
      if (!access || property === undefined) return escapeOf(use) !== undefined && whenUnsure
      if (DECLARATIONS.has(property) || (property === 'controllerPath' && isWritten(access))) return true
      return callOf(access) !== undefined && mayDeclare(lineage, property, whenUnsure, seen)
    })
  })
}
