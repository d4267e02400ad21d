// <%= count > 1 && 'many' %>      prints "false" where the test fails

import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { isBooleanExpression } from '../../../read/syntax.js'
import { isPrinted } from '../../analyse/readings.js'
import type { Report } from './report.js'

export function printsFalse(report: Report): Visitor {
  return {
    LogicalExpression(path) {
      const { operator, left, right } = path.node
      const isText = t.isStringLiteral(right) || t.isTemplateLiteral(right)
      if (operator === '&&' && isText && isBooleanExpression(left) && isPrinted(path))
        report(path.node, mistakes.printsFalse())
    },
  }
}
