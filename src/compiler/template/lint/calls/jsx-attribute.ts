// linkTo('Home', '/', { className: 'nav' })      HTML has no such attribute

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { keyName } from '../../../read/syntax.js'
import { propertiesOf } from '../../locals/render-calls.js'
import type { Findings, LintedView } from '../linted-view.js'

const HTML_NAMES = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
])

export function* jsxAttribute(view: LintedView): Findings {
  for (const { args, traits } of view.builtInCalls) {
    for (const property of traits.takesAttributes ? args.flatMap(propertiesOf) : []) {
      const name = keyName(property) ?? ''
      const meant = HTML_NAMES.get(name)
      if (meant) yield { ...mistakes.jsxAttribute(name, meant), offset: property.start as number }
    }
  }
}
