// Finds the files that a call would name if it were of an asset helper, so that a build can make them its inputs.
//
//   <%= imageTag(dark ? 'night.png' : 'day.png') %>   "night.png" and "day.png", for "imageTag"
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { keyName, literalText } from '../../read/syntax.js'
import type { AssetOptionLiterals, Template } from '../template.js'
import { freeName } from './syntax.js'

interface Source {
  source: string
  offset: number
  isPoster?: boolean
}

function sourceAt(node: t.Node, source: string | undefined): Source[] {
  return source === undefined ? [] : [{ source, offset: node.start as number }]
}

/** `{ 'a.png': '2x' }` or `[['a.png', '2x']]`. */
function sourcesInSet(node: t.Node): Source[] {
  if (t.isArrayExpression(node)) {
    return node.elements.flatMap((pair) => (t.isArrayExpression(pair) ? sourcesIn(pair.elements[0]) : []))
  }
  const properties = t.isObjectExpression(node) ? node.properties : []
  return properties.flatMap((each) => (t.isObjectProperty(each) ? sourceAt(each, keyName(each)) : []))
}

function sourcesInOption(option: t.Node): Source[] {
  if (!t.isObjectProperty(option)) return []
  const key = keyName(option)
  if (key === 'poster') return sourcesIn(option.value).map((source) => ({ ...source, isPoster: true }))
  if (key === 'image') return sourcesIn(t.isObjectExpression(option.value) ? option.value : undefined)
  return key === 'srcset' ? sourcesInSet(option.value) : []
}

function sourcesIn(node: t.Node | null | undefined): Source[] {
  switch (node?.type) {
    case 'ParenthesizedExpression':
      return sourcesIn(node.expression)
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(sourcesIn)
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(sourcesIn)
    case 'ArrayExpression':
      return node.elements.flatMap(sourcesIn)
    case 'ObjectExpression':
      return node.properties.flatMap(sourcesInOption)
    default:
      return node ? sourceAt(node, literalText(node)) : []
  }
}

/** A video's poster has an option of its own for being taken from public/. */
function pathOptionsIn(node: t.Node | undefined, isPoster: boolean | undefined): AssetOptionLiterals {
  const properties = t.isObjectExpression(node) ? node.properties.filter((each) => t.isObjectProperty(each)) : []
  const option = (key: string): t.Node | undefined => properties.findLast((each) => keyName(each) === key)?.value
  return {
    type: literalText(option('type')),
    extname: t.isBooleanLiteral(option('extname'), { value: false }) ? false : literalText(option('extname')),
    skipPipeline: t.isBooleanLiteral(option(isPoster ? 'posterSkipPipeline' : 'skipPipeline'), { value: true }),
  }
}

export function assetsVisitor(template: Template): Visitor {
  return {
    CallExpression(path) {
      const helper = freeName(path, path.node.callee)
      if (helper === undefined) return
      const args = path.node.arguments
      for (const { source, offset, isPoster } of args.flatMap(sourcesIn)) {
        template.assets.push({ helper, source, options: pathOptionsIn(args.at(-1), isPoster), offset })
      }
    },
  }
}
