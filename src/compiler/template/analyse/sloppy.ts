// EJS runs templates as sloppy scripts, and ours become modules. This keeps the meaning of what differs.
//
//   010            8.0
//   this           globalThis
//   delete name    delete locals.name
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { memberAccess, quote } from '../../emit/imports.js'
import type { Template } from '../template.js'
import { TemplateError } from '../template-error.js'
import { enclosingFunction, freeName, isOperandOf, occurrenceOf, spanOf } from './syntax.js'

const RESERVED_IN_MODULES = /^(?:implements|interface|let|package|private|protected|public|static|yield|enum)$/

export function isReservedInModules(name: string): boolean {
  return RESERVED_IN_MODULES.test(name)
}

/** Notes an identifier that the template itself declares, or a label. */
export function noteOwnName(path: NodePath<t.Identifier>, template: Template): void {
  const { name, start } = path.node
  if (name === 'await') throw new TemplateError(start as number, problems.awaitInPlainFunction())
  if (isReservedInModules(name)) template.reserved.push({ ...occurrenceOf(path), name })
}

export function isTemplatesThis(path: NodePath): boolean {
  const owner = enclosingFunction(path)
  return !owner || (owner.isArrowFunctionExpression() && isTemplatesThis(owner))
}

export function sloppyVisitor(template: Template): Visitor {
  const rewrite = ({ node }: NodePath, code: string): void => void template.rewrites.push({ ...spanOf(node), code })
  return {
    NumericLiteral(path) {
      if (/^0\d/.test(String(path.node.extra?.raw)))
        template.rewrites.push({ ...occurrenceOf(path), code: `${path.node.value}.0` })
    },
    StringLiteral(path) {
      if (/\\\d/.test(String(path.node.extra?.raw))) rewrite(path, quote(path.node.value))
    },
    DirectiveLiteral(path) {
      if (/\\\d/.test(path.node.value)) rewrite(path, '""')
    },
    ThisExpression(path) {
      if (isTemplatesThis(path)) rewrite(path, isOperandOf(path, 'delete') ? '0' : 'globalThis')
    },
    UnaryExpression(path) {
      let { argument } = path.node
      while (t.isParenthesizedExpression(argument)) argument = argument.expression
      if (path.node.operator !== 'delete' || !t.isIdentifier(argument)) return
      const name = freeName(path, argument)
      rewrite(path, name === undefined ? 'false' : `delete ${memberAccess('locals', name)}`)
      template.usesLocalsObject ||= name !== undefined
      path.skip()
    },
    FunctionDeclaration({ node, parentPath }) {
      if (parentPath.isProgram() || t.isFunction(parentPath.parent) || node.async || node.generator) return
      template.blockFunctions.push({ ...spanOf(node), name: (node.id as t.Identifier).name })
    },
  }
}
