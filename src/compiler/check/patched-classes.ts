// Finds changes to a controller class that only runtime mode acts on, since a compiled one has no declarations left:
//
//   Controller.helper = traced
//   Object.defineProperty(EventsController, 'controllerPath', { value: 'meetings' })
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { patchedController } from '../../diagnostics/build/declarations.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import type { Linker } from '../link/linker.js'
import { COMPILED_STATICS } from '../read/declaration-names.js'
import { diagnoseAt, excerptOf, type Script } from '../read/script.js'
import { keyName, literalText, memberName, nodeWithoutTypes, withoutTypes } from '../read/syntax.js'

/** The functions, of the language or of a test library, that replace the members of their first argument. */
const PATCHING_FUNCTIONS = /^(?:assign|definePropert(?:y|ies)|set|spy(?:On)?|stub|method|replace(?:Property)?)$/

function namesPatchedBy(node: t.Node): (string | undefined)[] {
  if (t.isAssignmentExpression(node)) return [memberName(nodeWithoutTypes(node.left))]
  if (!t.isCallExpression(node) || !PATCHING_FUNCTIONS.test(memberName(node.callee) ?? '')) return []
  const [, key] = node.arguments
  if (!t.isObjectExpression(key)) return [literalText(key)]
  return key.properties.map((property) => (t.isSpreadElement(property) ? undefined : keyName(property)))
}

export function checkPatchedClasses(evaluator: Evaluator, linker: Linker, script: Script): Diagnostic[] {
  const isPatch = (node: t.Node): boolean => namesPatchedBy(node).some((name) => COMPILED_STATICS.includes(name ?? ''))
  return script.find(isPatch).flatMap((patch) => {
    const isAssignment = patch.isAssignmentExpression()
    const target = isAssignment ? withoutTypes(patch.get('left')).get('object') : patch.get('arguments.0')
    const value = evaluator.evaluate(target as NodePath, { script })
    // The linker has read a class's own file for assignments.
    const isSeen = isAssignment && value.kind === 'class' && value.context.script === script
    const controller = value.kind === 'class' && !isSeen ? linker.link(value) : undefined
    const isCompiled = controller ? !controller.fallback : value.kind === 'runtime' && value.name === 'Controller'
    const site = { script, node: patch.node }
    return isCompiled ? diagnoseAt(site, patchedController(excerptOf(site))) : []
  })
}
