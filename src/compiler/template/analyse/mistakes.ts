// Finds code that runs, in EJS too, but can hardly print what its author meant. Each find is a warning.
//
//   <% if (isOpen) %>Open            no braces, so the text always prints
//   <% user.name %>                  a value that nothing prints
//   <%= count > 1 && 'many' %>       prints "false"
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-mistakes.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { isBooleanExpression, memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import { isDropped } from './dropped.js'
import { isPrinted, readingOf } from './readings.js'
import { helperCalledBy, receivingCall } from './receivers.js'
import { isTemplatesThis } from './sloppy.js'
import { freeName } from './syntax.js'

/** The form builder's methods that need no argument, that give a field, or that sound like a property. */
const BUILDER_METHOD = /^(?:submit|button|label|select|checkBox|radioButton|textArea|errors)$|[a-z]Field$/

/** Whether the code is there only for its value. `<% -include('x') %>` is a slip for `<%- include('x') %>`. */
function isOnlyValue(node: t.Node): boolean {
  if (t.isParenthesizedExpression(node)) return isOnlyValue(node.expression)
  if (t.isConditionalExpression(node)) return isOnlyValue(node.consequent) && isOnlyValue(node.alternate)
  if (t.isLogicalExpression(node)) return isOnlyValue(node.right)
  if (t.isUnaryExpression(node)) return node.operator === '-'
  if (t.isStringLiteral(node)) return node.value !== 'use strict'
  if (t.isIdentifier(node)) return node.name !== 'undefined'
  return memberName(node) !== undefined || t.isTemplateLiteral(node) || t.isBinaryExpression(node)
}

function isFormBuilder({ node, scope }: NodePath<t.MemberExpression>): boolean {
  const binding = t.isIdentifier(node.object) ? scope.getBinding(node.object.name) : undefined
  return binding?.kind === 'param' && helperCalledBy(receivingCall(binding.scope.path))?.name === 'formWith'
}

/** An app can change EJS's delimiter where the build can't see it, as with `ejs.delimiter = '?'`. */
export function checkDelimiter(source: string): TemplateProblem[] {
  const opening = source.includes('<%') ? null : /<([?$@#~])[=-]/.exec(source)
  const delimiter = opening?.[1]
  if (!opening || !delimiter || !source.includes(`${delimiter}>`, opening.index + opening[0].length)) return []
  return [{ ...problems.otherDelimiter(delimiter), offset: opening.index }]
}

export function mistakesVisitor(template: Template): Visitor {
  const warn = (node: t.Node, problem: Problem): void => {
    template.mistakes.push({ ...problem, offset: node.start as number })
  }
  const tagEnds = new Set(template.tags.map(({ end }) => end))
  const checkLoop = ({ node }: NodePath<t.For | t.WhileStatement>): void => {
    // `%>` is parsed as a line break and a semicolon.
    if (t.isEmptyStatement(node.body) && tagEnds.has((node.body.start as number) - 1)) warn(node, problems.noBraces())
  }
  return {
    ForStatement: checkLoop,
    ForInStatement: checkLoop,
    ForOfStatement: checkLoop,
    WhileStatement: checkLoop,
    IfStatement({ node }) {
      if (t.isEmptyStatement(node.alternate ?? node.consequent)) warn(node, problems.noBraces())
      if (t.isAssignmentExpression(node.test, { operator: '=' }) && t.isLiteral(node.test.right)) {
        warn(node.test, problems.assignmentAsTest())
      }
    },
    ExpressionStatement({ node, parentPath }) {
      // `try { user.name } catch { … }` asks whether the value can be read.
      if (isOnlyValue(node.expression) && !t.isTryStatement(parentPath.parent)) warn(node, problems.droppedValue())
    },
    LogicalExpression(path) {
      const { operator, left, right } = path.node
      const isText = t.isStringLiteral(right) || t.isTemplateLiteral(right)
      if (operator === '&&' && isText && isBooleanExpression(left) && isPrinted(path))
        warn(path.node, problems.printsFalse())
    },
    MemberExpression(path) {
      const name = memberName(path.node)
      if (name === undefined) return
      if (BUILDER_METHOD.test(name) && isFormBuilder(path) && readingOf(path)) {
        warn(path.node, problems.uncalledBuilderMethod(name))
      }
      const isOfThis = t.isThisExpression(path.node.object) && isTemplatesThis(path)
      if (isOfThis && readingOf(path)) warn(path.node, problems.readsThis(name))
    },
    ArrowFunctionExpression(path) {
      const body = path.get('body')
      if (isOnlyValue(body.node) && isDropped(body)) warn(body.node, problems.droppedCallbackValue())
    },
    CallExpression(path) {
      const [, locals, third] = path.node.arguments
      if (freeName(path, path.node.callee) !== 'include') return
      const block = [locals, third].find((each) => t.isFunction(each))
      if (block) warn(block, problems.includeWithBlock())
      else if (t.isLiteral(locals) && !t.isNullLiteral(locals)) warn(locals, problems.localsAreNoObject())
    },
  }
}
