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

/** The helpers and builder methods with an argument that may be text or attributes. */
const AMBIGUOUS_CALLEES = [
  'audioTag',
  'button',
  'buttonTag',
  'collectionCheckBoxes',
  'collectionRadioButtons',
  'collectionSelect',
  'groupedOptionsForSelect',
  'javascriptIncludeTag',
  'label',
  'mailTo',
  'optionsForSelect',
  'optionsFromCollectionForSelect',
  'phoneTo',
  'select',
  'smsTo',
  'stylesheetLinkTag',
  'submit',
  'timeTag',
  'videoTag',
]
const AMBIGUOUS_CALL = new RegExp(`\\b(?:${AMBIGUOUS_CALLEES.join('|')})\\(`)
const POSSIBLE_KEY = /\b(?:on\w+\s*[:,}]|_\s*:|hx|ng[A-Z_]|srcdoc|formaction)|["'](?:on|[@:]|[vx]-|(?:data-)?ng-)/i
const EVENT_NAME = /^(?:on|@|[vx]-on:)([a-z]+)/

/** Which literals to look at: all of them in a view or a helper file, and elsewhere those in a helper's call. */
type LiteralScope = 'everywhere' | 'in calls'

function nameOf(key: t.Node, isComputed: boolean): string | undefined {
  if (t.isStringLiteral(key)) return key.value
  return t.isIdentifier(key) && !isComputed ? key.name : undefined
}

function isAmbiguousCall(node: t.Node): boolean {
  if (!t.isCallExpression(node) && !t.isOptionalCallExpression(node)) return false
  const { callee } = node
  const isMember = t.isMemberExpression(callee) || t.isOptionalMemberExpression(callee)
  return AMBIGUOUS_CALLEES.includes((isMember ? nameOf(callee.property, callee.computed) : nameOf(callee, false)) ?? '')
}

/** Away from a call, `online` or `x-request-id` is more likely the app's data, which must not gain a symbol. */
function isUnmistakable(name: string): boolean {
  const lowerCase = name.toLowerCase()
  const event = EVENT_NAME.exec(lowerCase)?.[1]
  return event ? `on${event}` in globals.browser : /^(?:(?:data-)?hx-|formaction$)/.test(lowerCase)
}

/** The attribute that a property gives: `hxPost` in `data: { … }` is `data-hx-post`. */
function attributeNameOf(property: t.ObjectProperty, holder: t.Node | undefined): string | undefined {
  const name = nameOf(property.key, property.computed)
  const isData = t.isObjectProperty(holder) && nameOf(holder.key, holder.computed) === 'data'
  return name && isData ? `data-${underscore(name).replaceAll('_', '-')}` : name
}

function findCodeAttributes(program: t.Node, scope: LiteralScope): t.ObjectProperty[] {
  const found: t.ObjectProperty[] = []
  t.traverse(program, (node, ancestors) => {
    if (!t.isObjectProperty(node) || !t.isObjectExpression(ancestors.at(-1)?.node) || t.isFunction(node.value)) return
    const name = attributeNameOf(node, ancestors.at(-2)?.node)
    if (name === undefined || !isCodeAttribute(name)) return
    const isInCall = ancestors.some((ancestor) => ancestor.key === 'arguments' && isAmbiguousCall(ancestor.node))
    if (isInCall || (scope === 'everywhere' && isUnmistakable(name))) found.push(node)
  })
  return found
}

export function codeAttributesInView(view: t.File): t.ObjectProperty[] {
  return findCodeAttributes(view, 'everywhere')
}

function scopeOf(file: string, { helpersDirs }: CompilerOptions): LiteralScope {
  return helpersDirs.some((folder) => isInside(folder, file)) ? 'everywhere' : 'in calls'
}

/** A quick test of a script's text, which spares parsing most files. */
export function mayHaveCodeAttributes(file: string, code: string, options: CompilerOptions): boolean {
  if (options.standardHelpers.length === 0) return false
  return (AMBIGUOUS_CALL.test(code) || scopeOf(file, options) === 'everywhere') && POSSIBLE_KEY.test(code)
}

export function codeAttributesInScript(script: Script, options: CompilerOptions): t.ObjectProperty[] {
  // The mark is imported, which a CommonJS file can't do.
  if (!mayHaveCodeAttributes(script.file, script.code, options) || script.isCommonJs) return []
  return findCodeAttributes(script.ast, scopeOf(script.file, options))
}
