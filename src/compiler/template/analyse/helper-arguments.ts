// Finds calls that a standard helper accepts, and that give the wrong markup. Each find is a warning.
//
//   linkTo(eventPath(event), 'Show')     the URL and the text have changed places
//   formWith(event, (form) => { … })     the record's fields become the form's attributes
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-mistakes.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { keyName, literalText, memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { readingOf } from './readings.js'
import { standardCallOf } from './receivers.js'

/** Where each of these takes its text, which the URL follows. */
export const LINK_TEXT_POSITIONS: ReadonlyMap<string, number> = new Map([
  ['linkTo', 0],
  ['linkToUnlessCurrent', 0],
  ['buttonTo', 0],
  ['linkToIf', 1],
  ['linkToUnless', 1],
])
const NAMES_OPTIONS = /opt|form|attr|config|setting|prop|param|arg|default/i
const JSX_ATTRIBUTES = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
])

/** Whether a standard helper, or the builder that it gives its block, takes an element's attributes. */
export function takesAttributes(helper: string): boolean {
  return /^(?:tag|formWith)$|To(?:If|Unless\w*)?$|Tag$/.test(helper)
}

export function propertiesOf(node: t.Node): t.ObjectProperty[] {
  return t.isObjectExpression(node) ? node.properties.filter((each) => t.isObjectProperty(each)) : []
}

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

function checkHelperCall(helper: string, args: t.Node[]): Problem | undefined {
  if (helper === 'tag') return args.some((each) => t.isFunction(each)) ? problems.tagWithBlock() : undefined
  if (helper === 'formWith') {
    const name = nameOf(args[0])
    return name === undefined || NAMES_OPTIONS.test(name) ? undefined : problems.recordAsOptions(name)
  }
  const position = LINK_TEXT_POSITIONS.get(helper)
  const isSwapped = position !== undefined && looksLikeUrl(args[position]) && looksLikeText(args[position + 1])
  return isSwapped ? problems.urlBeforeText(helper) : undefined
}

function checkBuilderCall(call: NodePath, method: string): Problem | undefined {
  return method === 'errors' && readingOf(call)?.as === 'tested' ? problems.testedErrors() : undefined
}

export function helperArgumentsVisitor(template: Template): Visitor {
  return {
    CallExpression(path) {
      const call = standardCallOf(path)
      if (!call) return
      const { helper, method } = call
      const args = path.node.arguments
      const warn = (node: t.Node, problem: Problem | undefined): void => {
        if (problem) template.argumentMistakes.push({ helper, problem: { ...problem, offset: node.start as number } })
      }
      warn(path.node, method ? checkBuilderCall(path, method) : checkHelperCall(helper, args))
      for (const property of takesAttributes(helper) ? args.flatMap(propertiesOf) : []) {
        const name = keyName(property) ?? ''
        const meant = JSX_ATTRIBUTES.get(name)
        if (meant) warn(property, problems.jsxAttribute(name, meant))
      }
    },
  }
}
