// Finds arguments that a standard helper accepts, and makes the wrong markup of. Each find is a warning.
//
//   linkTo(eventPath(event), 'Show')     the URL and the text have changed places
//   formWith(event, (form) => { … })     the record's fields become the form's attributes
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-mistakes.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { literalText } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { freeName, memberName } from './syntax.js'

/** Where each of these takes its text, which the URL follows. */
const TEXT_POSITIONS = new Map([
  ['linkTo', 0],
  ['linkToUnlessCurrent', 0],
  ['buttonTo', 0],
  ['linkToIf', 1],
  ['linkToUnless', 1],
])
const NAMES_OPTIONS = /opt|form|attr|config|setting|prop|param|arg|default/i

function nameOf(node: t.Node | undefined): string | undefined {
  return t.isIdentifier(node) ? node.name : node && memberName(node)
}

function looksLikeUrl(node: t.Node | undefined): boolean {
  if (t.isCallExpression(node)) return /.(?:Path|Url)$/.test(nameOf(node.callee) ?? '')
  const start = t.isTemplateLiteral(node) ? node.quasis[0]?.value.raw : literalText(node)
  return /^(?:\/|https?:\/\/)/.test(start ?? '')
}

function looksLikeText(node: t.Node | undefined): boolean {
  const text = literalText(node)
  if (text !== undefined) return text !== '' && !/[/:#]|[.?]\w/.test(text)
  return /^(?:name|title|label|text)$/.test(nameOf(node) ?? '')
}

function problemIn(helper: string, args: t.Node[]): Problem | undefined {
  if (helper === 'formWith') {
    const name = nameOf(args[0])
    return name === undefined || NAMES_OPTIONS.test(name) ? undefined : problems.recordAsOptions(name)
  }
  const position = TEXT_POSITIONS.get(helper)
  const isSwapped = position !== undefined && looksLikeUrl(args[position]) && looksLikeText(args[position + 1])
  return isSwapped ? problems.urlBeforeText(helper) : undefined
}

export function helperArgumentsVisitor(template: Template): Visitor {
  return {
    CallExpression(path) {
      const { callee, arguments: args, start } = path.node
      const helper = freeName(path, callee)
      const problem = helper && problemIn(helper, args)
      if (problem) template.argumentMistakes.push({ helper, problem: { ...problem, offset: start as number } })
    },
  }
}
