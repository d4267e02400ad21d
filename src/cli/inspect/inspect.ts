import { resolve } from 'node:path'
import type { ControllerModel } from '../../compiler/model.js'
import { displayPath } from '../../compiler/paths.js'
import { fail } from '../../diagnostics/fail.js'
import { underscore } from '../../names.js'
import { didYouMean } from '../../nearest.js'
import { realPath } from '../../plugin/host/paths.js'
import type { Session } from '../../plugin/session.js'
import { listedControllers } from '../controllers.js'
import { count, type Outcome } from '../outcome.js'
import { reportOn } from './report.js'
import { formatReport } from './text.js'

/** `from` is the folder that the command was run in, where a file's name starts. */
export async function inspect(
  { compiler, options }: Session,
  wanted: string | undefined,
  from: string,
): Promise<Outcome> {
  const project = await compiler.project()
  const errors = (await compiler.check()).filter(({ severity }) => severity === 'error')
  const note =
    errors.length > 0 ? `The project has ${count(errors.length, 'error')}. Run view-helpers check.` : undefined
  const all = listedControllers(project.controllers)
  const chosen = wanted === undefined ? all : named(all, wanted, [from, options.root])
  if (wanted !== undefined && chosen.length === 0) {
    const names = all.flatMap(({ className, path }) => [className ?? [], path ?? []].flat())
    const remedy = didYouMean(wanted, names) + (note ?? 'With no name, inspect prints them all.')
    fail('unknown-controller', `There is no controller "${wanted}". ${remedy}`)
  }
  const controllers = chosen.map((controller) => reportOn(controller, { project, options, errors }))
  const nothing = `There are no controllers in ${displayPath(options.root, options.controllersDir)}.`
  return { exitCode: 0, text: controllers.map(formatReport).join('\n\n') || nothing, json: { controllers }, note }
}

/** Those that the name fits best: by class, by file, by path, or by the end of the path. */
function named(controllers: ControllerModel[], name: string, folders: string[]): ControllerModel[] {
  const files = folders.map((folder) => realPath(resolve(folder, name)))
  const path = underscore(name).replace(/[._]controller$/, '')
  const tests: ((controller: ControllerModel) => boolean | undefined)[] = [
    ({ className }) => className === name,
    ({ location }) => files.includes(location.file),
    (controller) => controller.path === path,
    (controller) => controller.path?.endsWith(`/${path}`),
  ]
  return tests.map((test) => controllers.filter(test)).find((found) => found.length > 0) ?? []
}
