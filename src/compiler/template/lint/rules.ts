// Each rule has a file, named after its code. Those that need only a view's syntax are listed in syntax/rules.ts.

import { badHtml } from '../html/rules/bad-html.js'
import { misplacedFallback } from '../html/rules/misplaced-fallback.js'
import { quotedCode } from '../html/rules/quoted-code.js'
import { unescapedOutput } from '../html/rules/unescaped-output.js'
import { unknownContext } from '../html/rules/unknown-context.js'
import { ignoredBlock } from './calls/ignored-block.js'
import { jsxAttribute } from './calls/jsx-attribute.js'
import { layoutWithLocals } from './calls/layout-with-locals.js'
import { missingFragment } from './calls/missing-fragment.js'
import { missingView } from './calls/missing-view.js'
import { misspeltLocal } from './calls/misspelt-local.js'
import { nestedLocals } from './calls/nested-locals.js'
import { recordAsOptions } from './calls/record-as-options.js'
import { swappedArguments } from './calls/swapped-arguments.js'
import { testedErrors } from './calls/tested-errors.js'
import { unnamedLocals } from './calls/unnamed-locals.js'
import type { Findings, LintedProject, LintedView, ProjectFindings } from './linted-view.js'
import { droppedMarkup, unreadContent } from './markup/dropped-markup.js'
import { escapedMarkup } from './markup/escaped-markup.js'
import { otherDelimiter } from './markup/other-delimiter.js'
import { printsCommas } from './markup/prints-commas.js'
import { badLocals } from './names/bad-locals.js'
import { ejsInternal } from './names/ejs-internal.js'
import { helperNotIncluded } from './names/helper-not-included.js'
import { missingLocal } from './names/missing-local.js'
import { needsCompat } from './names/needs-compat.js'
import { unawaitedPromise } from './names/unawaited-promise.js'
import { uncalledHelper } from './names/uncalled-helper.js'
import { unknownHelper } from './names/unknown-helper.js'
import { unknownName } from './names/unknown-name.js'

export const VIEW_RULES: ((view: LintedView) => Findings)[] = [
  unknownName,
  unknownHelper,
  helperNotIncluded,
  ejsInternal,
  uncalledHelper,
  unawaitedPromise,
  missingLocal,
  badLocals,
  missingView,
  misspeltLocal,
  ignoredBlock,
  unnamedLocals,
  nestedLocals,
  layoutWithLocals,
  swappedArguments,
  recordAsOptions,
  jsxAttribute,
  testedErrors,
  droppedMarkup,
  escapedMarkup,
  printsCommas,
  otherDelimiter,
  unknownContext,
  unescapedOutput,
  badHtml,
  quotedCode,
  misplacedFallback,
]

export const PROJECT_RULES: ((project: LintedProject) => ProjectFindings)[] = [
  needsCompat,
  unreadContent,
  missingFragment,
]
