// Which of a template's functions write to the page, and which of those are blocks that return their text.
//
//   xs.forEach((x) => { %><li><% })       writes to the page when it runs
//   card('Today', () => { %><p><% })      a block, if "card" turns out to be a helper
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { keyName, memberName } from '../../read/syntax.js'
import type { Block, Template } from '../template.js'
import { TemplateError } from '../template-error.js'
import { checkAsyncWriters, findUnawaitedWriters } from './async-writers.js'
import { receivingCall, receivingHelper } from './receivers.js'
import { enclosingFunction, spanOf } from './syntax.js'

/** The mentions of the variable that a function is declared as. */
function referencesTo({ node, parent, parentPath }: NodePath): NodePath[] {
  const id = t.isFunctionDeclaration(node) ? node.id : t.isVariableDeclarator(parent) ? parent.id : undefined
  return (t.isIdentifier(id) && parentPath?.scope.getBinding(id.name)?.referencePaths) || []
}

/** The functions that hold text or mention one that does, each with its mentions. */
function findWriters(writes: NodePath[]): Map<NodePath, NodePath[]> {
  const writers = new Map<NodePath, NodePath[]>()
  const pending = [...writes]
  for (let path = pending.pop(); path; path = pending.pop()) {
    const writer = enclosingFunction(path)
    if (!writer || writers.has(writer)) continue
    const references = referencesTo(writer)
    writers.set(writer, references)
    pending.push(writer)
    for (const reference of references) pending.push(reference)
  }
  return writers
}

function propertyOf({ node, parent }: NodePath): Block['property'] {
  if (t.isObjectMethod(node)) return { key: keyName(node) as string, methodKeyEnd: node.key.end as number }
  return t.isObjectProperty(parent) && parent.shorthand ? { key: keyName(parent) as string } : undefined
}

function canWrap({ node }: NodePath): boolean {
  if (t.isObjectMethod(node)) return node.kind === 'method' && !node.computed && !node.generator && !!keyName(node)
  return !t.isFunction(node) || !node.generator
}

/** An async block has a buffer of its own, which a function declared outside it would not write to. */
function checkAsyncBlocks(writers: Map<NodePath, NodePath[]>, asyncBlocks: Set<NodePath>): void {
  if (asyncBlocks.size === 0) return
  for (const [writer, references] of writers) {
    for (const reference of references) {
      const block = reference.findParent((outer) => asyncBlocks.has(outer))
      if (!block || writer.isDescendant(block)) continue
      throw new TemplateError(reference.node.start as number, problems.writerOutsideAsyncBlock())
    }
  }
}

/** `writes` are the statements that print, and `prints` those of them that are output tags. */
export function noteBlocks(writes: NodePath[], prints: Set<t.Node>, template: Template): void {
  const writers = findWriters(writes)
  const holdsText = new Set<NodePath>()
  for (const path of writes) {
    for (let each = enclosingFunction(path); each && !holdsText.has(each); each = enclosingFunction(each)) {
      holdsText.add(each)
    }
  }
  const asyncBlocks = new Set<NodePath>()
  const likelyBlocks = new Set<NodePath>()

  const note = (path: NodePath): void => {
    const call = receivingCall(path)
    const method = call && memberName(call.node.callee)
    const isPrinted = call !== undefined && prints.has(call.getStatementParent()?.node as t.Node)
    const isAsync = path.isFunction() && path.node.async === true
    const isLoop = (method === 'forEach' || method === 'map') && path.listKey === 'arguments' && !isAsync
    template.needsBuffer ||= !isLoop || isPrinted
    if (method === 'forEach' || (isLoop && !isPrinted) || !canWrap(path)) return
    // Text inside an output tag's expression is a syntax error in EJS, so it can mean nothing else.
    const isCertain = isPrinted && holdsText.has(path)
    const helper = isCertain ? undefined : receivingHelper(path)
    if (!isCertain && !helper) return
    template.blocks.push({ ...spanOf(path.node), helper, isAsync, property: propertyOf(path) })
    if (!isAsync) return
    asyncBlocks.add(path)
    // In `xs.map(async …)` and `Array.from(xs, async …)`, the object is far likelier to be data than a helper.
    if (!helper?.isMember || (path.key !== 0 && helper.name !== 'Array')) likelyBlocks.add(path)
  }

  for (const [writer, references] of writers) for (const path of [writer, ...references]) note(path)
  checkAsyncBlocks(writers, asyncBlocks)
  checkAsyncWriters(writers, likelyBlocks)
  template.unawaitedWriters = findUnawaitedWriters(writers).map(({ node }) => node.start as number)
}
