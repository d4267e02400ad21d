// <?= title ?>      an app can change EJS's delimiter where the build can't see it, as with `ejs.delimiter = '?'`

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* otherDelimiter({ source }: LintedView): Findings {
  const opening = source.includes('<%') ? null : /<([?$@#~])[=-]/.exec(source)
  const delimiter = opening?.[1]
  if (!opening || !delimiter || !source.includes(`${delimiter}>`, opening.index + opening[0].length)) return
  yield { ...mistakes.otherDelimiter(delimiter), offset: opening.index }
}
