// Evaluates a variable, by way of its declaration:
//
//   const NAME = 'money'                'money'
//   import { NAME } from './names'      what that file exports
//   let name = 'a'; name = 'b'          unknown

import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { nameOf } from '../read/module-syntax.js'
import type { Site } from '../read/script.js'
import { evaluateTypeScriptValue } from './enums.js'
import type { Evaluator } from './evaluator.js'
import { evaluateExport, evaluateImport } from './exports.js'
import { findMutation } from './mutation.js'
import { destructure } from './patterns.js'
import { type Context, type Frame, primitive, unknown, type Value } from './values.js'

export function evaluateIdentifier(evaluator: Evaluator, path: NodePath<t.Identifier>, context: Context): Value {
  const site = { script: context.script, node: path.node }
  const binding = path.scope.getBinding(path.node.name)
  if (binding) return evaluateVariable(evaluator, binding, site, context)
  if (path.node.name === 'undefined') return primitive(undefined)
  const declared = evaluateTypeScriptValue(evaluator, context.script, path.node.name)
  return declared ?? unknown(site, reasons.KNOWN_AT_RUN_TIME, 'external')
}

export function evaluateVariable(evaluator: Evaluator, binding: Binding, site: Site, context: Context): Value {
  const { script } = context
  // An overload's signature counts as a second declaration, though it assigns nothing.
  if (binding.constantViolations.some((path) => !path.isTSDeclareFunction() && !path.isFunctionDeclaration())) {
    return unknown(site, reasons.REASSIGNED)
  }
  const home = { script, frame: frameOf(binding, context.frame) }
  const value = initialValue(evaluator, binding, site, home)
  const mutation = (value.kind === 'array' || value.kind === 'object') && findMutation(binding)
  return mutation ? unknown({ script, node: mutation.node }, reasons.mayChange(binding.identifier.name)) : value
}

function frameOf(binding: Binding, innermost: Frame | undefined): Frame | undefined {
  let frame = innermost
  while (frame && !binding.scope.path.find((path) => path.node === frame?.fn)) frame = frame.outer
  return frame
}

function initialValue(evaluator: Evaluator, binding: Binding, site: Site, context: Context): Value {
  const { path } = binding
  if (binding.kind === 'param')
    return context.frame?.parameters.get(binding) ?? unknown(site, reasons.PARAMETER, 'parameter')
  if (path.parentPath?.isImportDeclaration()) {
    const namespace = evaluateImport(evaluator, path.parentPath.node.source.value, site)
    if (path.isImportNamespaceSpecifier()) return namespace
    return evaluateExport(evaluator, namespace, path.isImportSpecifier() ? nameOf(path.node.imported) : 'default')
  }
  if (path.isClass() || path.isFunction()) return evaluator.evaluate(path, context)
  if (path.isVariableDeclarator() && path.node.init && (binding.kind !== 'var' || isUnconditional(path))) {
    const whole = evaluator.evaluate(path.get('init') as NodePath, context)
    return destructure(evaluator, path.get('id'), whole, binding.identifier.name, context)
  }
  return unknown(site, reasons.NO_CONSTANT_VALUE)
}

function isUnconditional(declarator: NodePath): boolean {
  return /^(?:Program|ExportNamedDeclaration)$/.test(declarator.parentPath?.parent.type ?? '')
}
