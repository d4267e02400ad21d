import type { Diagnostic } from '../compiler/diagnostics.js'
import { displayPath } from '../compiler/paths.js'
import type { Session } from '../plugin/session.js'
import { writeTypes } from '../plugin/types-file.js'
import { findChanges } from './changes.js'
import { listedControllers } from './controllers.js'
import { count, type Outcome } from './outcome.js'

/** `current` is the project under its own `defaults`, where `session` has newer ones. */
export async function check(
  session: Session,
  current: Session | undefined,
  { failOnWarnings }: { failOnWarnings: boolean },
): Promise<Outcome> {
  const { compiler, options } = session
  const changes = current ? await findChanges(current, session) : []
  const diagnostics = [...(await compiler.check()), ...changes].sort(byLocation)
  const changed = await writeTypes((current ?? session).compiler, (current ?? session).options)
  const types = options.dts === false ? null : { file: displayPath(options.root, options.dts), changed }
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const warnings = diagnostics.length - errors

  const { controllers, helperFiles } = await compiler.project()
  const checked = [
    count(listedControllers(controllers).length, 'controller'),
    count(helperFiles.size, 'helper file'),
    count((await compiler.views()).length, 'view'),
  ]
  const summary = [
    `Checked ${checked.join(', ')}: ${count(errors, 'error')}, ${count(warnings, 'warning')}.`,
    ...(current
      ? [`Under defaults ${options.defaults}, ${count(changes.length, 'place')} may behave differently.`]
      : []),
    ...(types ? [changed ? `Wrote ${types.file}.` : `${types.file} is up to date.`] : []),
  ]
  const reports = diagnostics.map((each) => `${each.severity}: ${session.format(each)}`)
  return {
    exitCode: errors > 0 || (failOnWarnings && warnings > 0) ? 1 : 0,
    text: [...reports, summary.join(' ')].join('\n\n'),
    json: {
      errors,
      warnings,
      diagnostics: diagnostics.map((each) => ({ ...each, file: displayPath(options.root, each.file) })),
      types,
    },
  }
}

function byLocation(a: Diagnostic, b: Diagnostic): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1
}
