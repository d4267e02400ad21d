// <% if (kind = 'note') { %>      the outcome never changes
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Report } from './report.js'

export function assignmentAsTest(report: Report): Visitor {
  return {
    IfStatement({ node: { test } }) {
      if (t.isAssignmentExpression(test, { operator: '=' }) && t.isLiteral(test.right))
        report(test, mistakes.assignmentAsTest())
    },
  }
}
