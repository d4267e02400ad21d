// <%= this.title %>      `this` is the global object

import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { memberName } from '../../../read/syntax.js'
import { readingOf } from '../../analyse/readings.js'
import { isTemplatesThis } from '../../analyse/sloppy.js'
import type { Report } from './report.js'

export function thisInView(report: Report): Visitor {
  return {
    MemberExpression(path) {
      const name = t.isThisExpression(path.node.object) ? memberName(path.node) : undefined
      if (name !== undefined && isTemplatesThis(path) && readingOf(path)) report(path.node, mistakes.readsThis(name))
    },
  }
}
