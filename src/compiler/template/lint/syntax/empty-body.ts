// <% if (isOpen) %>Open      no braces, so the text always prints

import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Template } from '../../template.js'
import type { Report } from './report.js'

export function emptyBody(report: Report, { tags }: Template): Visitor {
  const tagEnds = new Set(tags.map(({ end }) => end))
  return {
    Loop({ node }) {
      // `%>` is parsed as a line break and a semicolon.
      if (t.isEmptyStatement(node.body) && tagEnds.has((node.body.start as number) - 1))
        report(node, mistakes.noBraces())
    },
    IfStatement({ node }) {
      if (t.isEmptyStatement(node.alternate ?? node.consequent)) report(node, mistakes.noBraces())
    },
  }
}
