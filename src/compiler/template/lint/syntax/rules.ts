// The rules that need only a view's syntax. They share the one pass over its tree that analyses it.
import type { Visitor } from '@babel/traverse'
import type { Template } from '../../template.js'
import { assignmentAsTest } from './assignment-as-test.js'
import { emptyBody } from './empty-body.js'
import { printsFalse } from './prints-false.js'
import type { Report } from './report.js'
import { thisInView } from './this-in-view.js'

export function syntaxRules(template: Template): Visitor[] {
  const report: Report = (node, problem) => void template.mistakes.push({ ...problem, offset: node.start as number })
  return [emptyBody, assignmentAsTest, printsFalse, thisInView].map((rule) => rule(report, template))
}
