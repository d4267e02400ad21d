// The new visitors under the old names, until their caller has moved.
import { traverse } from '@babel/core'
import type { Visitor } from '@babel/traverse'
import { syntaxRules } from '../lint/syntax/rules.js'
import type { Template } from '../template.js'
import { callsVisitor } from './calls.js'
import { guardsVisitor } from './guards.js'

export const checkDelimiter = (_source: string): never[] => []

export function mistakesVisitor(template: Template): Visitor {
  template.mistakes.length = 0
  return traverse.visitors.merge([...syntaxRules(template), callsVisitor(template), guardsVisitor(template)])
}
