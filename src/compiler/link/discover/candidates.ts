// Finds the expressions in a file that may be controllers, with as little reading of other files as it can:
//
//   class EventsController extends ApplicationController {}
//   const AdminController = Authenticated(ApplicationController)
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Evaluator } from '../../evaluate/evaluator.js'
import { RUNTIME_MODULE } from '../../host.js'
import { classNameOf } from '../../read/class-syntax.js'
import { DECLARATION_TEXT } from '../../read/declaration-names.js'
import { isInstalled, type Script } from '../../read/script.js'
import { withTypes } from '../../read/syntax.js'
import { comesFromPackage } from '../definitions.js'
import type { LinkedController, Linker } from '../linker.js'
import { isInReturnedValue, type MixinUse, mixinUsesIn } from './mixins.js'

const EXTENDS = /\bclass\b[\s\S]*?\bextends\b/
const BINDS_RESULT = /^(?:VariableDeclarator|ExportDefaultDeclaration|NewExpression)$/
const PASSES_CONTROLLER = /[(,]\s*(?:[\w$]+\.)?[\w$]*Controller\s*[,)]/

/** A test on a file's text, so that most files need not be parsed. */
export function mayDefineControllers(file: string, code: string): boolean {
  if (!EXTENDS.test(code) && !PASSES_CONTROLLER.test(code)) return false
  if (!isInstalled(file)) return true
  return code.includes(RUNTIME_MODULE) || DECLARATION_TEXT.test(code) || /\bextends\s+[\w$.(]*Controller\b/.test(code)
}

export interface Candidates {
  /** The classes in a file, and the calls that may apply a mixin outside an `extends` clause. */
  paths: NodePath[]
  mixinUses: MixinUse[]
}

export function candidatesIn(script: Script, isInControllersFolder: boolean): Candidates {
  const isCandidate = (node: t.Node): boolean =>
    t.isClass(node)
      ? node.superClass != null
      : t.isCallExpression(node) &&
        (passesName(node, (name) => /^[A-Z]|Controller$/.test(name)) || isNamedLikeMixin(node))
  const paths = script.find(isCandidate).filter((path) => {
    if (!path.isCallExpression()) return true
    if (isNamedLikeMixin(path.node) && bindsResult(path) && path.scope.getBinding(calleeName(path.node))) return true
    const mayBeController = (name: string): boolean =>
      name.endsWith('Controller') ||
      (/^[A-Z]/.test(name) && (isInControllersFolder || path.scope.getBinding(name)?.path.isClass() === true))
    const mayApply = bindsResult(path) || (t.isIdentifier(path.node.callee) && !isInReturnedValue(path))
    return mayApply && passesName(path.node, mayBeController)
  })
  return { paths, mixinUses: mixinUsesIn(paths.filter((path) => path.isClass())) }
}

function calleeName({ callee }: t.CallExpression): string {
  return t.isIdentifier(callee) ? callee.name : ''
}

/** `Authenticated(base)` or `withSession(base)`, but not a global such as `String(value)`. */
function isNamedLikeMixin(call: t.CallExpression): boolean {
  const name = calleeName(call)
  return call.arguments.length > 0 && /^(?:with)?[A-Z]|Mixin$/.test(name) && !(name in globalThis)
}

function bindsResult(call: NodePath): boolean {
  return BINDS_RESULT.test(withTypes(call).parent.type)
}

function passesName({ arguments: args }: t.CallExpression, isWanted: (name: string) => boolean): boolean {
  return args.some((argument) => {
    if (t.isCallExpression(argument)) return passesName(argument, isWanted)
    const name = t.isMemberExpression(argument) ? argument.property : argument
    return t.isIdentifier(name) && isWanted(name.name)
  })
}

export function linkCandidate(
  evaluator: Evaluator,
  linker: Linker,
  script: Script,
  candidate: NodePath,
): LinkedController | undefined {
  if (candidate.isClass() && extendsUnrelatedPackage(evaluator, script, candidate)) return undefined
  if (candidate.isCallExpression()) {
    // Routers and containers take classes all the time, and their source is not worth reading.
    if (!bindsResult(candidate) && comesFromPackage(evaluator, script, candidate.node.callee)) return undefined
    const mayBeOwnMixin =
      isNamedLikeMixin(candidate.node) && !comesFromPackage(evaluator, script, candidate.node.callee)
    if (!mayBeOwnMixin && !isGivenClass(evaluator, script, candidate)) return undefined
  }
  return linkExpression(evaluator, linker, script, candidate)
}

export function linkExpression(
  evaluator: Evaluator,
  linker: Linker,
  script: Script,
  expression: NodePath,
): LinkedController | undefined {
  const value = evaluator.evaluate(expression, { script })
  return value.kind === 'class' ? linker.link(value) : undefined
}

/** The callee need not be read where it is given no class, as in `z.object(Shape)`. */
function isGivenClass(evaluator: Evaluator, script: Script, call: NodePath<t.CallExpression>): boolean {
  return call.get('arguments').some((argument) => {
    if (argument.isCallExpression()) return isGivenClass(evaluator, script, argument)
    return ['class', 'runtime'].includes(evaluator.evaluate(argument, { script }).kind)
  })
}

/** A library's source need not be read for each `extends Component` or `extends Model`. */
function extendsUnrelatedPackage(evaluator: Evaluator, script: Script, path: NodePath<t.Class>): boolean {
  const { superClass } = path.node
  const head = t.isMemberExpression(superClass) ? superClass.object : superClass
  const declaration = t.isIdentifier(head) ? path.scope.getBinding(head.name)?.path.parent : undefined
  if (!t.isImportDeclaration(declaration) || declaration.source.value === RUNTIME_MODULE || script.isInstalled)
    return false
  const isNamed = /Controller\b/.test(`${classNameOf(path)} ${script.textOf(superClass as t.Node)}`)
  if (isNamed || DECLARATION_TEXT.test(script.textOf(path.node))) return false
  return isInstalled(evaluator.graph.fileOf(declaration.source.value, script) ?? '')
}
