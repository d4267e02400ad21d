// Finds the built-in names under which the app's helpers keep state of their own. They do not see those built-ins.
//
//   export function grid() { this.layout ??= 'grid' }      "layout" is the app's, though a view can still call it
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { builtInAsState } from '../diagnostics/build/view-state.js'
import { traitsOf } from '../helper-traits.js'
import type { Analysis } from './analysis.js'
import type { Diagnostic } from './diagnostics.js'
import { oncePer } from './once-per.js'
import { diagnoseAt, type Script } from './read/script.js'
import { memberName, nodeWithoutTypes, withTypes } from './read/syntax.js'
import { readingOf } from './template/analyse/readings.js'

export interface ViewState {
  names: string[]
  /** For a name that the app's code also calls, and so can't have. */
  diagnostics: Diagnostic[]
}

/** The members of the view that a file mentions, on a helper's `this` or on `helpers`. */
function viewMembersIn(script: Script, names: Set<string>): NodePath[] {
  const isCandidate = (node: t.Node): boolean => {
    if (!t.isMemberExpression(node) || !names.has(memberName(node) ?? '')) return false
    const object = nodeWithoutTypes(node.object)
    return t.isThisExpression(object) || memberName(object) === 'helpers'
  }
  const isOnView = (member: NodePath): boolean => {
    if (!t.isThisExpression(nodeWithoutTypes((member.node as t.MemberExpression).object))) return true
    const owner = member.findParent(
      (path) => path.isClassBody() || (path.isFunction() && !path.isArrowFunctionExpression()),
    )
    return owner?.isFunction() === true && !t.isClassBody(owner.parent)
  }
  return script.find(isCandidate).filter(isOnView)
}

/** Whether a member's value is used before the app need have given it one. */
function isReadAsState(member: NodePath): boolean {
  const path = withTypes(member)
  const { parent, key } = path
  if (t.isAssignmentExpression(parent) && key === 'left') return parent.operator !== '='
  if (t.isLogicalExpression(parent) && key === 'left') return true
  if (t.isUpdateExpression(parent) || t.isReturnStatement(parent)) return true
  return t.isUnaryExpression(parent, { operator: 'typeof' }) || readingOf(path) !== undefined
}

function isCalled(member: NodePath): boolean {
  const { key, parent } = withTypes(member)
  return key === 'callee' || /^(?:call|apply|bind)$/.test(memberName(parent) ?? '')
}

export const viewStateOf = oncePer(({ project, assigned, options }: Analysis): ViewState => {
  // An `override` needs the built-in beneath it. The view's other members are how it works.
  const isWrapped = (name: string): boolean =>
    project.allDefinitions
      .get(name)
      ?.some(({ definition: { shape } }) => shape === 'override' || shape === 'unknown') ?? false
  const builtIns = new Set(
    [...project.standardHelpers.keys(), 'layout', 'fragment', 'defer'].filter((name) => !isWrapped(name)),
  )
  const mayReadOne = new RegExp(`\\.(?:${[...builtIns].join('|')})\\b(?![(<])`)
  const scripts = assigned.scripts.filter(({ isInstalled }) => !isInstalled)
  if (!scripts.some(({ code }) => mayReadOne.test(code))) return { names: [], diagnostics: [] }

  const mentions = scripts.flatMap((script) =>
    viewMembersIn(script, builtIns).map((path) => ({ script, path, name: memberName(path.node) as string })),
  )
  const reads = mentions.filter(({ path }) => isReadAsState(path))
  // `this.imageUrl ? this.imageUrl(a) : b` may be older than the built-in, and then asks for the app's own.
  const isOptionalCall = ({ name, path }: (typeof mentions)[number]): boolean =>
    traitsOf(options, name)?.isNew === true &&
    reads.some((read) => read.name === name && read.path.getFunctionParent()?.isAncestor(path))
  const called = new Set(
    mentions.filter((each) => isCalled(each.path) && !isOptionalCall(each)).map(({ name }) => name),
  )
  // A name that is tested and called, and that nothing assigns to, is the built-in one.
  const clashes = reads.filter(({ name }) => called.has(name) && assigned.names.has(name))
  return {
    names: [...new Set(reads.map(({ name }) => name))].filter((name) => !called.has(name)),
    diagnostics: clashes.map(({ script, path, name }) => diagnoseAt({ script, node: path.node }, builtInAsState(name))),
  }
})
