// Runtime mode loads every helper file, and compiled mode only those that are used. That shows where a file does
// something as it loads:
//
//   dayjs.extend(relativeTime)      unloaded-helper, in a file that nothing includes or imports
import { posix } from 'node:path'
import * as t from '@babel/types'
import { unloadedHelper } from '../../diagnostics/build/declarations.js'
import type { Diagnostic } from '../diagnostics.js'
import { mayDefineControllers } from '../link/discover/candidates.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { HelperFile, HelperFiles } from '../link/helper-files.js'
import type { LinkedController } from '../link/linker.js'
import { diagnoseAt, type Script } from '../read/script.js'
import { isCallNode, isMemberNode, nodeWithoutTypes } from '../read/syntax.js'

export async function checkUnloadedHelpers(
  helperFiles: HelperFiles,
  controllers: LinkedController[],
  index: ControllerIndex,
): Promise<Diagnostic[]> {
  const loads = ({ fallback, layers }: LinkedController, { module }: HelperFile): boolean =>
    fallback !== undefined ||
    layers.some((layer) => layer.kind === 'all' || ('module' in layer && layer.module === module))
  const isUsedElsewhere = async (file: HelperFile): Promise<boolean> => {
    const [stem = ''] = posix.basename(file.script.file).split(/\.\w+$/)
    for (const script of index.scriptsMentioning(stem)) if (script !== file.script) return true
    for (const script of index.scriptsMentioning('', mayDefineControllers)) {
      if ((await index.in(script)).some((controller) => loads(controller, file))) return true
    }
    return false
  }

  const diagnostics: Diagnostic[] = []
  for (const file of helperFiles.byName.values()) {
    const { script, name } = file
    const node = script.ast.program.body.find((statement) => hasEffect(statement, script))
    if (!node || controllers.some((controller) => loads(controller, file)) || (await isUsedElsewhere(file))) continue
    diagnostics.push(diagnoseAt({ script, node }, unloadedHelper(name)))
  }
  return diagnostics
}

/** An import for its effects, or a statement that works on anything but the file's own variables. */
function hasEffect(statement: t.Node, script: Script): boolean {
  if (t.isImportDeclaration(statement)) return script.imported.get(statement)?.length === 0
  if (t.isIfStatement(statement)) return hasEffect(statement.consequent, script)
  if (t.isBlockStatement(statement)) return statement.body.some((each) => hasEffect(each, script))
  if (!t.isExpressionStatement(statement)) return false
  const { expression } = statement
  const isOwnFunctionCall = isCallNode(expression) && t.isIdentifier(expression.callee)
  const subject = subjectOf(expression)
  const binding = t.isIdentifier(subject) ? script.program.scope.getBinding(subject.name) : undefined
  return isOwnFunctionCall || binding === undefined || binding.kind === 'module'
}

/** The `a` of `a.b = c` and of `await a.b(c)`. */
function subjectOf(typed: t.Node): t.Node {
  const node = nodeWithoutTypes(typed)
  if (t.isAssignmentExpression(node)) return subjectOf(node.left)
  if (t.isAwaitExpression(node) || t.isUpdateExpression(node)) return subjectOf(node.argument)
  if (isCallNode(node)) return subjectOf(node.callee)
  return isMemberNode(node) ? subjectOf(node.object) : node
}
