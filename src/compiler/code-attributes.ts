// Finds where the source spells out an attribute that runs code, for the emitters to mark:
//
//   { id: 'go', onclick: 'go()' }      { id: 'go', ...writtenAttribute({ onclick: 'go()' }) }
//   attributes.onclick = 'go()'        writingTo(attributes).onclick = 'go()'
//
// A helper whose argument may be text or attributes takes such an attribute only with that mark. The mark is a symbol
// on the object, which `new Headers()` refuses and a deep comparison sees, so the app's other objects must not get it.
import * as t from '@babel/types'
import globals from 'globals'
import { isCodeAttribute } from '../code-attributes.js'
import { underscore } from '../names.js'
import type { CompilerOptions } from './host.js'
import { isInside } from './paths.js'
import type { Script } from './read/script.js'
import { isCallNode, keyName, literalText, memberName, writtenKey } from './read/syntax.js'

/** A property of an object literal, or the object that an attribute is assigned to. */
export interface Marking {
  kind: 'property' | 'assigned'
  node: t.Node
}

/** What goes before and after a marking's node. `nameOf` gives the name under which a runtime function is imported. */
export function markingText(
  kind: Marking['kind'],
  nameOf: (name: 'writtenAttribute' | 'writingTo') => string,
): [before: string, after: string] {
  return kind === 'property' ? [`...${nameOf('writtenAttribute')}({ `, ' })'] : [`${nameOf('writingTo')}(`, ')']
}

/** The helpers and builder's methods that ask for the mark. A test holds the two lists to the helpers' traits. */
export const CHECKING_HELPERS: readonly string[] = `audioTag buttonTag collectionCheckBoxes collectionRadioButtons
  collectionSelect fieldSetTag groupedCollectionSelect groupedOptionsForSelect javascriptIncludeTag javascriptTag
  labelTag mailTo optionsForSelect optionsFromCollectionForSelect phoneTo pictureTag smsTo stylesheetLinkTag
  tagAttributes timeTag videoTag`.split(/\s+/)
/** Those whose names other libraries use too: `db.select({ online: true })`. */
export const CHECKING_METHODS: readonly string[] = ['button', 'label', 'select', 'submit']
/** The calls whose objects may well be attributes, if their keys look it. */
const LIKELY_CALLS = [...CHECKING_METHODS, 'render', 'renderAsync', 'renderStream']

const CHECKING_CALL = new RegExp(`\\b(?:${[...CHECKING_HELPERS, ...CHECKING_METHODS].join('|')})\\(`)
const RENDER_CALL = /\brender(?:Async|Stream)?\(/
/** A possible attribute's name where a key or an assignment's target would end, and a quote early in its value. */
const POSSIBLE_NAME =
  /(?<![\w$-])((?:on|hx|ng[A-Z_-]|srcdoc|formaction|_(?!\w)|(?<=["'`])(?:[@:]|[vx]-|data-))[\w.:-]{0,60})["'`\]]*\s*(?:[,}]|(?::|(?:\+|\?\?|\|\|)?=)(?=\s*[^\n,;("'`]{0,80}(["'`])|))/gi
const POSSIBLE_COMPUTED_NAME = /\[\s*["'`](?:on|[@:]|[vx]-|hx-|ng-)[\w.:-]{0,60}(?:\$\{|["'`]\s*\+)/

/** Stands for the part of a computed key that is not written out. */
const COMPUTED = '\0'
const EVENT_NAME = /^(?:on|@)([a-z]+)/
/** htmx's headers, which are spelt like its attributes. */
const HTMX_HEADER = /^hx-(?:location|redirect|refresh|reselect|reswap|retarget|trigger-|boosted|current-url)/
const DIRECTIVE = new RegExp(
  `^(?:${[
    '(?:data-)?(?:hx|ng)-|v-(?:[a-z]|\0)|srcdoc$|formaction$',
    'x-(?:anchor|bind|cloak|collapse|data|effect|for|html|if|ignore|init|intersect|mask|model|modelable|on|ref|resize|show|sort|teleport|text|transition|trap)(?:$|[:.])',
    ':(?:class|style|disabled|hidden|checked|selected|readonly|required|href|src|aria-.+|data-.+)$',
  ].join('|')})`,
)

/** An attribute that the source may be writing. */
interface Candidate extends Marking {
  name: string
  value: t.Node
}

/** A key's text, or for a computed one as much of its start as is written out. */
function spelling(key: t.Node, computed: boolean | undefined): string | undefined {
  const written = writtenKey(key, computed) ?? literalText(key)
  if (written !== undefined) return written
  if (t.isTemplateLiteral(key)) return `${key.quasis[0]?.value.cooked}${COMPUTED}`
  const start = t.isBinaryExpression(key, { operator: '+' }) ? spelling(key.left, true) : undefined
  return start && start + COMPUTED
}

function candidateAt(node: t.Node, ancestors: t.TraversalAncestors): Candidate | undefined {
  if (t.isObjectProperty(node) && t.isObjectExpression(ancestors.at(-1)?.node)) {
    const key = spelling(node.key, node.computed)
    const holder = ancestors.at(-2)?.node
    // `hxPost` in `data: { … }` is `data-hx-post`.
    const isData = t.isObjectProperty(holder) && keyName(holder) === 'data'
    const name = key && isData ? `data-${underscore(key).replaceAll('_', '-')}` : key
    return name ? { kind: 'property', node, name, value: node.value } : undefined
  }
  if (!t.isAssignmentExpression(node) || !t.isMemberExpression(node.left)) return undefined
  const { object, property, computed } = node.left
  const name = spelling(property, computed)
  return name && !t.isSuper(object) ? { kind: 'assigned', node: object, name, value: node.right } : undefined
}

function nameOf(node: t.Node): string {
  return memberName(node) ?? writtenKey(node, false) ?? ''
}

function isInCallOf(callees: readonly string[], ancestors: t.TraversalAncestors): boolean {
  return ancestors.some(
    ({ key, node }) => key === 'arguments' && isCallNode(node) && callees.includes(nameOf(node.callee)),
  )
}

/** The name of the property, variable, function or class that a node gives its value to. */
function receiverOf(node: t.Node): string {
  if (t.isObjectProperty(node) || t.isClassProperty(node) || t.isMethod(node)) return nameOf(node.key)
  if (t.isVariableDeclarator(node) || t.isFunctionDeclaration(node)) return node.id ? nameOf(node.id) : ''
  if (t.isAssignmentExpression(node)) return nameOf(node.left)
  return isCallNode(node) || t.isNewExpression(node) ? nameOf(node.callee) : ''
}

/** `{ headers: { 'hx-trigger': … } }`, `new Headers({ … })`, `headers['x-model'] = …` */
function isHeader({ kind, node, name }: Candidate, ancestors: t.TraversalAncestors): boolean {
  const receiver = kind === 'assigned' ? nameOf(node) : ancestors.map((each) => receiverOf(each.node)).findLast(Boolean)
  return /^h?x-/i.test(name) && (HTMX_HEADER.test(name) || /headers$/i.test(receiver ?? ''))
}

function isEventHandler(name: string): boolean {
  const event = EVENT_NAME.exec(name.toLowerCase())?.[1]
  return event ? `on${event}` in globals.browser : name.startsWith(`on${COMPUTED}`)
}

function isText(value: t.Node): boolean {
  if (t.isBinaryExpression(value, { operator: '+' })) return isText(value.left) || isText(value.right)
  if (t.isConditionalExpression(value)) return isText(value.consequent) || isText(value.alternate)
  return t.isStringLiteral(value) || t.isTemplateLiteral(value)
}

/** `onclick: 'go()'`, and neither a callback nor an option such as `onError: 'throw'`. */
function isInlineCode({ name, value }: Candidate): boolean {
  return isText(value) && (name === name.toLowerCase() || !/^[\w-]*$/.test(literalText(value) ?? '()'))
}

/** Away from a call, `online` or `x-request-id` is more likely the app's data. So in most files is `@type` or `_`. */
function isAttribute(candidate: Candidate, ancestors: t.TraversalAncestors, writesMarkup: boolean): boolean {
  const { name, kind } = candidate
  const isInCall = (callees: readonly string[]): boolean => kind === 'property' && isInCallOf(callees, ancestors)
  if (isInCall(CHECKING_HELPERS) || (writesMarkup && isInCall(CHECKING_METHODS))) return true
  if (DIRECTIVE.test(name)) return !isHeader(candidate, ancestors)
  if (writesMarkup) return isEventHandler(name) || /^[@:_]/.test(name)
  return isEventHandler(name) && (name.startsWith('@') || isInlineCode(candidate) || isInCall(LIKELY_CALLS))
}

/** `writesMarkup` is for a view or a helper file, whose objects are more often attributes than another script's. */
function findMarkings(program: t.Node, writesMarkup: boolean): Marking[] {
  const found: Marking[] = []
  t.traverse(program, (each, ancestors) => {
    const candidate = candidateAt(each, ancestors)
    if (!candidate || t.isFunction(candidate.value) || !isCodeAttribute(candidate.name)) return
    if (isAttribute(candidate, ancestors, writesMarkup)) found.push({ kind: candidate.kind, node: candidate.node })
  })
  return found
}

export function markingsInView(view: t.File): Marking[] {
  return findMarkings(view, true)
}

function isHelperFile(file: string, { helpersDirs }: CompilerOptions): boolean {
  return helpersDirs.some((folder) => isInside(folder, file))
}

/** A quick test of a script's text, which spares parsing most files. */
export function mayHaveCodeAttributes(file: string, code: string, options: CompilerOptions): boolean {
  if (options.standardHelpers.length === 0) return false
  if (POSSIBLE_COMPUTED_NAME.test(code)) return true
  const names = [...code.matchAll(POSSIBLE_NAME)]
  if (names.length === 0) return false
  if (isHelperFile(file, options) || CHECKING_CALL.test(code)) return true
  const renders = RENDER_CALL.test(code)
  return names.some(([, name = '', quote]) => {
    if (DIRECTIVE.test(name) || /^(?:hx|ng)[A-Z]/.test(name)) return true
    return isEventHandler(name) && (renders || quote !== undefined || name === name.toLowerCase())
  })
}

export function markingsInScript({ file, code, ast }: Script, options: CompilerOptions): Marking[] {
  return mayHaveCodeAttributes(file, code, options) ? findMarkings(ast, isHelperFile(file, options)) : []
}
