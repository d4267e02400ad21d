// <%- partial('row') %>      ejs-mate's, in an app that has not asked for its functions

import * as problems from '../../../../diagnostics/build/view-names.js'
import type { ViewEntry } from '../../link/view-index.js'
import { diagnoseInView } from '../../origins.js'
import type { Template, Use } from '../../template.js'
import type { LintedProject, ProjectFindings } from '../linted-view.js'

const EJS_MATE_FUNCTIONS = ['block', 'partial']

/** The first call of a name, unless the template declares it, sets it or asks whether it is there. */
function uncheckedCallOf({ uses, declaration, blockFunctions }: Template, name: string): Use | undefined {
  const mentions = uses.filter((use) => use.name === name)
  const isOwn = declaration !== undefined || blockFunctions.some((each) => each.name === name)
  return !isOwn && mentions.every(({ kind }) => kind === 'call') ? mentions[0] : undefined
}

export function* needsCompat({ index, resolver, context, passed }: LintedProject): ProjectFindings {
  for (const name of EJS_MATE_FUNCTIONS) {
    if (resolver.isHelper(name) || resolver.hasUnknownHelpers || context.project.sharedLocals?.locals.has(name))
      continue
    const entries = [...index.templates()]
    const calls = entries.flatMap((entry) => {
      const template = index.templateOf(entry)
      const use = template?.identifiers.has(name) ? uncheckedCallOf(template, name) : undefined
      return use && !index.isSpliced(entry) ? { entry, offset: use.start } : []
    })
    const passes = (entry: ViewEntry): boolean =>
      !!index.templateOf(entry)?.includes.some(({ keys }) => keys?.includes(name))
    const [first] = calls
    if (!first || entries.some(passes) || passed.mayBeSupplied(name, '(?:compat|ejs-mate)')) continue
    const { file } = first.entry
    yield diagnoseInView(file, index.read(file), { ...problems.needsCompat(name, calls.length), offset: first.offset })
  }
}
