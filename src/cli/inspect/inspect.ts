import { displayPath } from '../../compiler/paths.js'
import { projectHasErrors, unknownController } from '../../diagnostics/command.js'
import { nearestName } from '../../nearest.js'
import type { Session } from '../../plugin/session.js'
import { controllersNamed, listedControllers, namesOf } from '../controllers.js'
import { count, type Outcome } from '../outcome.js'
import { reportOn, reportUnoptimised } from './report.js'
import { formatReport, formatUnoptimised } from './text.js'

/** `from` is the folder that the command was run in, where a file's name starts. */
export async function inspect(
  { compiler, options }: Session,
  wanted: string | undefined,
  from: string,
): Promise<Outcome> {
  const project = await compiler.project()
  const errors = (await compiler.check()).filter(({ severity }) => severity === 'error')
  const note = errors.length > 0 ? projectHasErrors(count(errors.length, 'error')) : undefined
  const all = listedControllers(project.controllers)
  const chosen = wanted === undefined ? all : controllersNamed(all, wanted, [from, options.root])
  if (wanted !== undefined && chosen.length === 0) {
    unknownController(wanted, nearestName(wanted, namesOf(all)), note)
  }
  const inspected = { project, options, errors }
  const controllers = chosen.map((controller) => reportOn(controller, inspected))
  const unoptimised = reportUnoptimised(await compiler.unoptimised(), chosen, inspected)
  const nothing = `There are no controllers in ${displayPath(options.root, options.controllersDir)}.`
  const sections = [controllers.map(formatReport).join('\n\n') || nothing]
  if (unoptimised.length > 0) sections.push(formatUnoptimised(unoptimised))
  return { exitCode: 0, text: sections.join('\n\n'), json: { controllers, unoptimised }, note }
}
