// `check --defaults 0.3`, for a project that has not opted in: each place whose output or outcome would change.
import type { Diagnostic } from '../compiler/diagnostics.js'
import { layoutWillApply } from '../diagnostics/build/defaults.js'
import type { Session } from '../plugin/session.js'

/** What the newer defaults refuse to build, such as an unknown name, is among the diagnostics of `newer` already. */
export async function findChanges(current: Session, newer: Session): Promise<Diagnostic[]> {
  // Unlike `check`, this has the warnings that a comment silences. Those pages would change too.
  const layouts = (await current.compiler.application()).diagnostics
    .filter(({ code }) => code === 'unused-layout')
    .map((diagnostic) => ({ ...diagnostic, ...layoutWillApply() }))
  return [...layouts, ...(await newer.compiler.changesByDefaults())]
}
