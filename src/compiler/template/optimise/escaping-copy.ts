// Plans a copy of a small helper that escapes each value as it puts it in, and so needs no escaping afterwards.
//
//   (event) => `/events/${event.id}`        (event) => `/events/${_escapeInterpolated(event.id)}`
//
// To escape the helper's result, V8 has to join its pieces and then read every character, the fixed text's too.
import type { Binding, NodePath } from '@babel/traverse'
import * as t from '@babel/types'

/** The runtime's function for a value that is returned, put into a template literal, or added to a string. */
export type Escaper = 'escapeHtml' | 'escapeInterpolated' | 'escapeOperand'

export interface EscapingCopy {
  file: string
  node: t.Function
  /** The variable that holds the helper in its file. */
  name: string
  /** The expressions that the copy wraps. */
  escaped: Map<t.Node, Escaper>
  /** The names of the file's other functions that it calls, where it calls their copies. */
  callees: Map<t.Node, EscapingCopy>
}

const MARKUP = /[&<>"']/
/** In characters. A longer helper's time is not in the escaping, and its copy would only add to the bundle. */
const MAX_LENGTH = 800

function isString(node: t.Node): boolean {
  if (t.isBinaryExpression(node, { operator: '+' })) return isString(node.left) || isString(node.right)
  return t.isStringLiteral(node) || t.isTemplateLiteral(node)
}

/** The initial value of a `const` of the helper that is a string, and is mentioned nowhere but here. */
function soleUseOf(path: NodePath, helper: NodePath): NodePath | undefined {
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
  if (binding?.kind !== 'const' || binding.references !== 1 || !binding.path.isDescendant(helper)) return undefined
  const { node } = binding.path
  const isText = t.isVariableDeclarator(node) && t.isIdentifier(node.id) && node.init && isString(node.init)
  return isText ? (binding.path.get('init') as NodePath) : undefined
}

/** The parts of a string that can be escaped one by one, each with how it becomes text. */
function partsOf(path: NodePath, escaper: Escaper): [NodePath, Escaper][] | undefined {
  if (path.isStringLiteral()) return MARKUP.test(path.node.value) ? undefined : []
  if (path.isConditionalExpression())
    return [path.get('consequent'), path.get('alternate')].map((each) => [each, escaper])
  if (path.isTemplateLiteral() && !path.node.quasis.some(({ value }) => MARKUP.test(value.cooked ?? ''))) {
    return path.get('expressions').map((each) => [each, 'escapeInterpolated'])
  }
  if (!path.isBinaryExpression({ operator: '+' })) return undefined
  // The left side becomes text only after the right is evaluated, unless it is a string already.
  const isInOrder = isString(path.node.left) || t.isStringLiteral(path.node.right)
  return isInOrder ? [path.get('left'), path.get('right')].map((each) => [each, 'escapeOperand']) : undefined
}

/** The expressions that a helper returns, unless it may end without one, or catch what escaping throws. */
function resultsOf(helper: NodePath<t.Function>): NodePath[] | undefined {
  const body = helper.get('body')
  if (!body.isBlockStatement()) return [body]
  const results: NodePath[] = []
  let isPlain = t.isReturnStatement(body.node.body.at(-1))
  body.traverse({
    Function: (inner) => inner.skip(),
    TryStatement() {
      isPlain = false
    },
    ReturnStatement(path) {
      if (path.node.argument) results.push(path.get('argument') as NodePath)
      else isPlain = false
    },
  })
  return isPlain ? results : undefined
}

/** Babel's own answer overlooks `eval`, and an assignment through a cast, as in `(name as any) = …`. */
function isNeverAssigned({ constant, referencePaths, scope }: Binding): boolean {
  const isCast = ({ parent }: NodePath): boolean => /^(?:TS|Parenthesized)/.test(parent.type)
  return constant && !referencePaths.some(isCast) && !scope.hasGlobal('eval')
}

/** The function that a call names, where its variable is declared with one. */
function functionCalledBy(path: NodePath): NodePath<t.Function> | undefined {
  const callee = path.isCallExpression() ? path.node.callee : undefined
  const declaration = t.isIdentifier(callee) ? path.scope.getBinding(callee.name)?.path : undefined
  const value = declaration?.isVariableDeclarator() ? declaration.get('init') : declaration
  return value?.isFunction() ? value : undefined
}

/** The name of a function that is declared at the top of its file, where its copy can see the same variables. */
function topLevelNameOf({ node, parent, parentPath }: NodePath<t.Function>): string | undefined {
  // Inside a function expression, its own name would come to mean the copy.
  const isAssigned = t.isVariableDeclarator(parent) && !(t.isFunctionExpression(node) && node.id)
  const id = t.isFunctionDeclaration(node) ? node.id : isAssigned ? parent.id : undefined
  const binding = t.isIdentifier(id) ? parentPath.scope.getBinding(id.name) : undefined
  return binding?.scope.path.isProgram() && isNeverAssigned(binding) ? binding.identifier.name : undefined
}

function plan(helper: NodePath<t.Function>, file: string): EscapingCopy | undefined {
  const { node } = helper
  if (node.async || node.generator || (node.end as number) - (node.start as number) > MAX_LENGTH) return undefined
  const name = topLevelNameOf(helper)
  const results = name === undefined ? undefined : resultsOf(helper)
  if (name === undefined || !results) return undefined

  const copy: EscapingCopy = { file, node, name, escaped: new Map(), callees: new Map() }
  let savesWork = false
  const visit = (path: NodePath, escaper: Escaper): void => {
    const called = functionCalledBy(path)
    const calledCopy = called && planEscapingCopy(called, file)
    // A copy makes text of its result as `<%= %>` does. Only for a string is that what the caller would do.
    if (calledCopy && ![...calledCopy.escaped.values()].includes('escapeHtml')) {
      copy.callees.set((path.node as t.CallExpression).callee, calledCopy)
      savesWork = true
      return
    }
    const value = soleUseOf(path, helper) ?? path
    const parts = partsOf(value, escaper)
    if (!parts) copy.escaped.set(path.node, escaper)
    savesWork ||= parts !== undefined && isString(value.node)
    for (const part of parts ?? []) visit(...part)
  }
  for (const result of results) visit(result, 'escapeHtml')
  return savesWork ? copy : undefined
}

const plans = new WeakMap<t.Function, EscapingCopy | undefined>()

/** Nothing where the function can't be copied, or puts no string together. The copy is called with no `this`. */
export function planEscapingCopy(helper: NodePath<t.Function>, file: string): EscapingCopy | undefined {
  if (!plans.has(helper.node)) {
    // A function that calls itself finds no copy, and so calls the original.
    plans.set(helper.node, undefined)
    plans.set(helper.node, plan(helper, file))
  }
  return plans.get(helper.node)
}
