// Notes the calls that may be of helpers. The lint and the type check read them once it is known what the names mean.
//
//   <% linkTo('Home', '/') %>                                the helper "linkTo", whose result is dropped
//   <%= formWith({}, (f) => { %><%= f.submit() %><% }) %>    the method "submit" of what "formWith" gives its block
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { isDropped } from './dropped.js'
import { isPrinted, readingOf } from './readings.js'
import { helperCalledBy, receivingCall } from './receivers.js'
import { freeName, spanOf } from './syntax.js'

/** A node of the tree would keep the whole tree alive, by way of Babel's cache of paths. */
function copyOf(node: t.Node, copies: Map<t.Node, t.Node>): t.Node {
  if (t.isFunction(node)) return { ...node, loc: null, params: [], body: t.blockStatement([]) }
  const known = copies.get(node)
  if (known) return known
  const copy = { ...node, loc: null }
  const copyChild = (child: unknown): unknown =>
    Array.isArray(child) ? child.map(copyChild) : child && copyOf(child as t.Node, copies)
  for (const key of t.VISITOR_KEYS[node.type] ?? []) Reflect.set(copy, key, copyChild(Reflect.get(node, key)))
  copies.set(node, copy)
  return copy
}

function calleeOf(call: NodePath<t.CallExpression>): { helper: string; method: string | undefined } | undefined {
  const name = freeName(call, call.node.callee)
  if (name !== undefined) return { helper: name, method: undefined }
  const giver = helperCalledBy(call)
  return giver && !giver.isMember ? { helper: giver.name, method: memberName(call.node.callee) } : undefined
}

export function callsVisitor({ calls, builderReads }: Template): Visitor {
  const copies = new Map<t.Node, t.Node>()
  return {
    CallExpression(path) {
      const callee = calleeOf(path)
      if (!callee) return
      calls.push({
        ...spanOf(path.node),
        ...callee,
        args: path.node.arguments.map((argument) => copyOf(argument, copies)),
        isDropped: isDropped(path),
        // An output tag refuses a promise by itself.
        resultReading: isPrinted(path) ? undefined : readingOf(path, { stopsAtAwait: true }),
      })
    },
    MemberExpression(path) {
      const { object, start } = path.node
      const binding = t.isIdentifier(object) ? path.scope.getBinding(object.name) : undefined
      const helper = binding?.kind === 'param' ? helperCalledBy(receivingCall(binding.scope.path)) : undefined
      const property = memberName(path.node)
      if (!helper || helper.isMember || property === undefined || !readingOf(path)) return
      builderReads.push({ helper: helper.name, property, offset: start as number })
    },
  }
}
