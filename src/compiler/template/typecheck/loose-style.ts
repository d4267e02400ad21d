// A view is JavaScript, and can't annotate or assert. This keeps TypeScript quiet about code that runs correctly.
//
//   var row = {}; let label                  var row = ({} as any); let label: any
//   items.forEach((item) => …)          →    the same, with no error at an untyped `item`
//   labels[kind]                             ((labels)[(kind)])!, with no error for a missing index signature
//   a.date - b.date                          $$.operand(a.date) - $$.operand(b.date)
import type { Binding, NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { isWritten } from '../../read/syntax.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import { freeName, occurrenceOf, spanOf } from '../analyse/syntax.js'
import { type CodeEdits, insertion, type Wrap } from './code-edits.js'
import { GENERATED } from './generated-names.js'

const DATE_OPERATORS = new Set(['-', '<', '<=', '>', '>='])

function holds(outer: t.Node, inner: t.Node): boolean {
  return (outer.start as number) <= (inner.start as number) && (inner.end as number) <= (outer.end as number)
}

/** Whether the variable may come to hold another type than the one that it starts with. */
function changesType({ constantViolations, identifier, referencePaths, path }: Binding): boolean {
  const isCounting = ({ node }: NodePath): boolean =>
    t.isUpdateExpression(node) || (t.isAssignmentExpression(node) && /^[-*/%]=$/.test(node.operator))
  // Babel counts a declaration in a loop as an assignment to itself.
  if (constantViolations.some((each) => !isCounting(each) && !holds(each.node, identifier))) return true
  const init = t.isVariableDeclarator(path.node) ? path.node.init : undefined
  const gainsProperty = ({ key, parentPath }: NodePath): boolean =>
    key === 'object' && parentPath !== null && (isWritten(parentPath) || gainsProperty(parentPath))
  return (t.isObjectExpression(init) || t.isFunction(init)) && referencePaths.some(gainsProperty)
}

/** Whether a `var` is read before its declaration or outside its block, which a `let` could not be. */
function isHoisted({ referencePaths }: Binding, declarator: NodePath<t.VariableDeclarator>): boolean {
  const block = declarator.parentPath.parent
  return referencePaths.some(
    ({ node }) => !holds(block, node) || (node.start as number) < (declarator.node.end as number),
  )
}

/** Whether TypeScript would keep `'short'` as a `string`, which no parameter of the type `'short' | 'long'` takes. */
function isWidened(literal: NodePath): boolean {
  let value = literal
  let isNested = false
  for (let outer = value.parentPath; outer; outer = value.parentPath) {
    const isHeld = value.listKey === 'elements' || value.listKey === 'properties' || value.key === 'value'
    const isBranch =
      t.isLogicalExpression(outer.node) || (t.isConditionalExpression(outer.node) && value.key !== 'test')
    if (!isHeld && !isBranch) break
    isNested ||= isHeld
    value = outer
  }
  if (value.key === 'init') return isNested || !t.isVariableDeclaration(value.parentPath?.parent, { kind: 'const' })
  return isNested && (value.key === 'object' || t.isForOfStatement(value.parent))
}

/** `id == params.id` is meant to compare a number with text. `status == 'actve'` is still worth an error. */
function comparesByConversion({ operator, left, right }: t.BinaryExpression): boolean {
  const isWord = (node: t.Node): boolean => t.isStringLiteral(node) && Number.isNaN(Number(node.value))
  return (operator === '==' || operator === '!=') && !isWord(left) && !isWord(right)
}

/** `untypedVars` gets the template's top-level `var`s that the virtual module has to declare first, as `any`. */
export function looseStyleVisitor({ wraps, leaves }: CodeEdits, untypedVars: Set<string>): Visitor {
  const quiet = (node: t.Node): void => void leaves.push({ ...spanOf(node), isQuiet: true })
  const insert = (offset: number, code: string): void => void wraps.push(insertion(offset, code))
  const wrap = (path: NodePath, around: Omit<Wrap, 'start' | 'end'>): void =>
    void wraps.push({ ...spanOf(path.node), ...around })
  const parenthesise = (path: NodePath, after = ')', isQuiet = false): void => {
    // A bracket at the start of a statement would continue the line before.
    if (occurrenceOf(path).startsStatement) insert(path.node.start as number, ';')
    wrap(path, { before: '(', after, isQuiet })
  }
  // TypeScript reports a key that the object's type lacks at the start of the one or the other.
  const allowAnyKey = (object: NodePath, key: NodePath): void => {
    if (t.isSuper(object.node) || t.isNumericLiteral(key.node)) return
    for (const part of [object, key]) parenthesise(part, ')', true)
  }

  const declareUntyped = ({ scope, identifier }: Binding): void => {
    const { block } = scope
    if (t.isProgram(block)) untypedVars.add(identifier.name)
    else if (t.isFunction(block)) insert((block.body.start as number) + 1, `var ${identifier.name}: any;`)
  }

  return {
    VariableDeclarator(path) {
      const { id, init } = path.node
      const isLoopVariable = path.parentPath.key === 'left'
      const isUntyped = (binding: Binding): boolean =>
        changesType(binding) || (!isLoopVariable && (!init || t.isNullLiteral(init)))
      const bindings = Object.keys(t.getBindingIdentifiers(id)).flatMap((name) => path.scope.getBinding(name) ?? [])
      if (t.isVariableDeclaration(path.parent, { kind: 'var' })) {
        for (const each of bindings) if (isUntyped(each) || isHoisted(each, path)) declareUntyped(each)
      }
      if (!t.isIdentifier(id)) return
      quiet(id)
      if (isLoopVariable) return
      if (bindings.some(isUntyped)) wrap(path.get('id'), { after: ': any' })
      else if (t.isFunction(init)) wrap(path.get('id'), { after: ': (...args: any[]) => any' })
    },
    Function(path) {
      for (const parameter of path.get('params')) {
        const { node } = parameter
        // A default gives the parts of a pattern a type where the callee gives none.
        if (t.isObjectPattern(node) || t.isArrayPattern(node)) wrap(parameter, { after: ` = ${GENERATED.any}` })
        else if (t.isAssignmentPattern(node) && t.isIdentifier(node.left)) quiet(node.left)
        else if (t.isIdentifier(node) || t.isRestElement(node)) quiet(node)
      }
      if (!t.isFunctionDeclaration(path.node) || !path.node.id) return
      insert(path.node.start as number, `function ${path.node.id.name}(...args: any[]): any;`)
      quiet(path.node.id)
    },
    CatchClause(path) {
      if (path.node.param) wrap(path.get('param') as NodePath, { after: ': any' })
    },
    ClassBody({ node }) {
      insert((node.start as number) + 1, '[key: string]: any;')
    },
    Identifier(path) {
      const binding = path.scope.getBinding(path.node.name)
      if (isReservedInModules(path.node.name) && (binding || path.key === 'label')) quiet(path.node)
      else if (binding && binding.kind !== 'const' && binding.identifier !== path.node && isWritten(path))
        quiet(path.node)
      else if (binding && path.key === 'callee' && t.isNewExpression(path.parent)) parenthesise(path, ' as any)')
    },
    ThisExpression(path) {
      parenthesise(path, ' as any)')
      quiet(path.node)
    },
    ObjectExpression(path) {
      const call = path.listKey === 'arguments' && t.isCallExpression(path.parent) ? path.parent : undefined
      // What is passed to a helper or an include has to be complete.
      if (path.node.properties.length === 0 && !(call && freeName(path, call.callee))) parenthesise(path, ' as any)')
    },
    ArrayExpression(path) {
      const isFallback = t.isLogicalExpression(path.parent) || t.isConditionalExpression(path.parent)
      if (path.node.elements.length === 0 && !isFallback) parenthesise(path, ' as any[])')
    },
    MemberExpression(path) {
      if (!path.node.computed || t.isStringLiteral(path.node.property)) return
      if (!isWritten(path)) parenthesise(path, ')!')
      allowAnyKey(path.get('object'), path.get('property'))
    },
    OptionalMemberExpression(path) {
      if (!path.node.computed || t.isStringLiteral(path.node.property)) return
      // Parentheses around more than the start of the chain would end it.
      let start: NodePath = path
      while (start.isOptionalMemberExpression() || start.isOptionalCallExpression()) {
        start = start.get(start.isOptionalMemberExpression() ? 'object' : 'callee') as NodePath
      }
      allowAnyKey(start, path.get('property'))
    },
    StringLiteral(path) {
      if (isWidened(path)) parenthesise(path, ' as any)')
    },
    BinaryExpression(path) {
      if (comparesByConversion(path.node)) parenthesise(path.get('left'), ')', true)
      if (!DATE_OPERATORS.has(path.node.operator)) return
      if (t.isLiteral(path.node.left) || t.isLiteral(path.node.right)) return
      for (const side of [path.get('left'), path.get('right')]) {
        wrap(side, { before: `${GENERATED.operations}.operand(`, after: ')' })
      }
    },
  }
}
