// Finds the properties of object literals that would be attributes that run code, for the emitters to mark:
//
//   buttonTag({ id: 'go', onclick: 'go()' })
//   buttonTag({ id: 'go', ...writtenAttribute({ onclick: 'go()' }) })
//
// A helper whose argument may be text or attributes takes such an attribute only with that mark.
import * as t from '@babel/types'
import globals from 'globals'
import { isCodeAttribute } from '../code-attributes.js'
import { underscore } from '../names.js'
import type { CompilerOptions } from './host.js'
import { isInside } from './paths.js'
import type { Script } from './read/script.js'
import { isCallNode, isMemberNode, keyName, writtenKey } from './read/syntax.js'

/** The helpers with an argument that may be text or attributes. */
const AMBIGUOUS_HELPERS = [
  'audioTag',
  'buttonTag',
  'collectionCheckBoxes',
  'collectionRadioButtons',
  'collectionSelect',
  'groupedOptionsForSelect',
  'javascriptIncludeTag',
  'mailTo',
  'optionsForSelect',
  'optionsFromCollectionForSelect',
  'phoneTo',
  'smsTo',
  'stylesheetLinkTag',
  'timeTag',
  'videoTag',
]
/** The builder's methods of that kind whose names other libraries use too: `db.select({ online: true })`. */
const AMBIGUOUS_METHODS = ['button', 'label', 'select', 'submit']

const AMBIGUOUS_CALL = new RegExp(`\\b(?:${[...AMBIGUOUS_HELPERS, ...AMBIGUOUS_METHODS].join('|')})\\(`)
const POSSIBLE_KEY = /\b(?:on\w+\s*[:,}]|_\s*:|hx|ng[A-Z_]|srcdoc|formaction)|["'](?:on|[@:]|[vx]-|(?:data-)?ng-)/i
const POSSIBLE_INLINE_CODE = /(?:\b(?:on|hx-|formaction)|["']@)[a-z.:-]{0,40}["']?\s*:\s*["'`]/
const EVENT_NAME = /^(?:on|@|[vx]-on:)([a-z]+)/

function calleeNameOf(node: t.Node): string | undefined {
  if (!isCallNode(node)) return undefined
  const { callee } = node
  return isMemberNode(callee) ? writtenKey(callee.property, callee.computed) : writtenKey(callee, false)
}

function isInCallOf(callees: string[], ancestors: t.TraversalAncestors): boolean {
  return ancestors.some(({ key, node }) => key === 'arguments' && callees.includes(calleeNameOf(node) ?? ''))
}

/** Away from a call, `online` or `x-request-id` is more likely the app's data, which must not gain a symbol. */
function isUnmistakable(name: string): boolean {
  const lowerCase = name.toLowerCase()
  const event = EVENT_NAME.exec(lowerCase)?.[1]
  return event ? `on${event}` in globals.browser : /^(?:(?:data-)?hx-|formaction$)/.test(lowerCase)
}

/** The attribute that a property gives: `hxPost` in `data: { … }` is `data-hx-post`. */
function attributeNameOf(property: t.ObjectProperty, holder: t.Node | undefined): string | undefined {
  const name = keyName(property)
  const isData = t.isObjectProperty(holder) && keyName(holder) === 'data'
  return name && isData ? `data-${underscore(name).replaceAll('_', '-')}` : name
}

/** As HTML writes it: `onclick: 'go()'`, and not an option such as `onError: 'throw'`. */
function isInlineCode(name: string, value: t.Node): boolean {
  return name === name.toLowerCase() && (t.isStringLiteral(value) || t.isTemplateLiteral(value))
}

/** `writesMarkup` is for a view or a helper file, whose objects are more often attributes than another script's. */
function findCodeAttributes(program: t.Node, writesMarkup: boolean): t.ObjectProperty[] {
  const found: t.ObjectProperty[] = []
  t.traverse(program, (node, ancestors) => {
    if (!t.isObjectProperty(node) || !t.isObjectExpression(ancestors.at(-1)?.node) || t.isFunction(node.value)) return
    const name = attributeNameOf(node, ancestors.at(-2)?.node)
    if (name === undefined || !isCodeAttribute(name)) return
    const isInMethodCall = isInCallOf(AMBIGUOUS_METHODS, ancestors)
    const isAttribute = writesMarkup
      ? isInMethodCall || isUnmistakable(name)
      : isUnmistakable(name) && (isInMethodCall || isInlineCode(name, node.value))
    if (isAttribute || isInCallOf(AMBIGUOUS_HELPERS, ancestors)) found.push(node)
  })
  return found
}

export function codeAttributesInView(view: t.File): t.ObjectProperty[] {
  return findCodeAttributes(view, true)
}

function isHelperFile(file: string, { helpersDirs }: CompilerOptions): boolean {
  return helpersDirs.some((folder) => isInside(folder, file))
}

/** A quick test of a script's text, which spares parsing most files. */
export function mayHaveCodeAttributes(file: string, code: string, options: CompilerOptions): boolean {
  if (options.standardHelpers.length === 0) return false
  const isNearHelpers = isHelperFile(file, options) || AMBIGUOUS_CALL.test(code)
  return (isNearHelpers ? POSSIBLE_KEY : POSSIBLE_INLINE_CODE).test(code)
}

export function codeAttributesInScript({ file, code, ast }: Script, options: CompilerOptions): t.ObjectProperty[] {
  return mayHaveCodeAttributes(file, code, options) ? findCodeAttributes(ast, isHelperFile(file, options)) : []
}
