// Turns text and output tags into statements that append, and functions with text in them into blocks.
//
//   <p><%= name %></p>         _out += "<p>"; _out += _escapeHtml(name); _out += "</p>";
//   card(() => { %>Hi<% })     card(_block(_out, isHelper, () => { _write(_out, "Hi"); }))
import { markingText } from '../../code-attributes.js'
import { memberAccess, propertyKey, quote } from '../../emit/imports.js'
import { heldTextCode, printerCode } from '../html/emit.js'
import type { Gap, Tag } from '../parse/scan.js'
import type { Block, Print } from '../template.js'
import { SOFT_BREAK, textLiteral } from './format.js'
import { isOnView, linkCall } from './linker.js'
import type { ViewModule } from './module.js'
import { fragmentExitOf } from './streaming.js'

/** In levels. Deeper blocks are indented no further, so that the code's size stays linear in the view's. */
const MAX_INDENTATION = 10

function append(module: ViewModule): [before: string, after: string] {
  const { out } = module.names
  return module.template.needsBuffer ? [`${module.runtime('write')}(${out}, `, ')'] : [`${out} += `, '']
}

/** The code around an output tag's value that makes text of it. */
function printerOf(module: ViewModule, { tag, callOf, start }: Print): [before: string, after: string] {
  if (module.escapingCalls.has(start)) return ['', '']
  const printer = module.escaping?.printers.get(tag)
  if (printer) return printerCode(printer, (name) => module.runtime(name))
  const isPath = callOf !== undefined && module.optimised.strategyOf(callOf).kind === 'path'
  return [`${module.runtime(tag.kind === 'raw' ? 'unescaped' : isPath ? 'escapeUrl' : 'escapeHtml')}(`, ')']
}

/** The statements that write a gap's text. */
function textCode(module: ViewModule, gap: Gap): string[] {
  const [before, after] = append(module)
  const write = (text: string): string => `${before}${textLiteral(text)}${after};`
  const { escaping, template, names } = module
  if (!escaping?.texts.size) return gap.text && !module.takenGaps.has(gap) ? [write(gap.text)] : []
  return heldTextCode(escaping.texts.get(gap) ?? { text: '' }, {
    out: template.needsBuffer ? `${names.out}.text` : names.out,
    held: module.once('held', () => module.imports.freeName('held')),
    append: write,
    runtime: (name) => module.runtime(name),
  })
}

function blockCondition(module: ViewModule, { helper }: Block): string {
  if (!helper) return '/* isBlock */ true'
  const { name, isMember } = helper
  const { render, view, scope } = module.names
  if (isMember) return `!(${quote(name)} in ${scope}) && typeof ${memberAccess(view, name)} === "function"`
  const { kind } = module.optimised.strategyOf(name)
  if (kind === 'owner' || kind === 'late')
    return `${module.runtime('callsHelper')}(${render}, ${scope}, ${quote(name)})`
  return module.linker.add(name, 'IsHelper', () => linkCall('callsHelper', name, isOnView(name)))
}

function emitBlock(module: ViewModule, block: Block): void {
  const { out } = module.names
  const { property, isAsync, start } = block
  const key = property ? `${propertyKey(property.key)}: ` : ''
  const opening = `${module.runtime(isAsync ? 'asyncBlock' : 'block')}(${out},${SOFT_BREAK}${blockCondition(module, block)},${SOFT_BREAK}`
  module.edits.wrap(block, `${key}${opening}${isAsync ? `(${out}) => ` : ''}`, ')')
  if (property?.methodKeyEnd)
    module.edits.replace({ start, end: property.methodKeyEnd }, `${isAsync ? 'async ' : ''}function `)
}

/** Drops the spaces around a tag's code, which the generated code's own indentation replaces. */
function trimTag({ edits }: ViewModule, { start, end }: Tag, source: string): void {
  let [first, last] = [start, end]
  while (first < last && source[first] === ' ') first++
  while (first < last && source[last - 1] === ' ') last--
  edits.replace({ start, end: first }, '')
  edits.replace({ start: last, end }, '')
}

function opensBlock(code: string): boolean {
  return code.trimEnd().endsWith('{') && !code.includes('//')
}

/** Each gap ends the statement before it, appends its text, and starts the line of the next tag. */
function emitText(module: ViewModule, source: string): void {
  const { tags, gaps, facts } = module.template
  const codeOf = (tag: Tag | undefined): string => (tag ? source.slice(tag.start, tag.end) : '')
  const lineAt = (gap: Gap, outdent = 0): string =>
    `\n${'  '.repeat(1 + Math.max(0, Math.min(facts.depths.get(gap) ?? 0, MAX_INDENTATION) - outdent))}`

  for (const [index, gap] of gaps.entries()) {
    const lines = [index === 0 || opensBlock(codeOf(tags[index - 1])) ? '' : ';']
    for (const code of textCode(module, gap)) lines.push(index === 0 && lines.length === 1 ? code : lineAt(gap) + code)
    if (index > 0 || lines.length > 1) lines.push(lineAt(gap, /^\s*\}/.test(codeOf(tags[index])) ? 1 : 0))
    module.edits.replace(gap, lines.join(''))
  }
}

export function emitOutput(module: ViewModule, source: string): void {
  const { template, edits } = module
  const [before, after] = append(module)
  const printers = new Map<Tag, string>()

  for (const print of template.prints) {
    const [opening, closing] = printerOf(module, print)
    const [offer, exit] = print.canReturn ? fragmentExitOf(module, print) : ['', '']
    printers.set(print.tag, offer + before + opening)
    edits.replace({ start: print.tag.start, end: print.start }, '')
    edits.wrap(print, '', closing + after + exit)
    // What follows the expression in its own tag is space, a comment, or a comma or semicolon that EJS allows.
    if (print.end <= print.tag.end) edits.replace({ start: print.end, end: print.tag.end }, '')
  }
  emitText(module, source)
  for (const tag of template.tags) {
    edits.replace({ start: tag.open, end: tag.start }, printers.get(tag) ?? '')
    if (tag.kind === 'code') trimTag(module, tag, source)
  }

  // As in EJS, what a template returns takes the place of all its text.
  for (const { argument, start, end } of template.returns) {
    if (argument) edits.wrap(argument, ` ${module.runtime('unescaped')}((`, '))')
    else
      edits.replace({ start, end: start + 'return'.length }, end > start + 'return'.length ? 'return ""' : 'return "";')
  }
  for (const span of template.coerced) edits.wrap(span, ` ${module.runtime('notPromise')}((`, '))')
  for (const span of template.codeAttributes)
    edits.wrap(span, ...markingText(span.kind, (name) => module.runtime(name)))
  for (const block of template.blocks)
    if (!block.helper || module.bound.bindingOf(block.helper.name).kind !== 'declared') emitBlock(module, block)
  for (const occurrence of template.internals) {
    const appender = (): string => `(value) => ${before}${module.runtime('unescaped')}(value)${after}`
    edits.replaceName(
      occurrence,
      occurrence.name === 'escapeFn' ? module.runtime('escapeHtml') : module.constant('append', 'append', appender),
    )
  }
}
