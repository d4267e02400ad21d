// What `inspect` says of a controller. `--json` prints it as it is, so docs/cli.md lists every field.

import { posix } from 'node:path'
import type { Diagnostic, Location } from '../../compiler/diagnostics.js'
import type { CompilerOptions } from '../../compiler/host.js'
import {
  definitionsOf,
  hasUnknownHelpers,
  helperNamesOf,
  isExposed,
  lineageOf,
  memberNamed,
} from '../../compiler/link/lookup.js'
import type { ControllerModel, Definition, ProjectModel } from '../../compiler/model.js'
import { displayPath } from '../../compiler/paths.js'
import type { UnoptimisedCode } from '../../compiler/template/views.js'

export type ReportedLocation = Location | { file: null; line: null; column: null }

export type DefinitionReport = ReportedLocation & {
  kind: 'helper' | 'helperMethod' | 'helperAttr' | 'route' | 'standard'
  /** It is an `override`, and can call what it shadows. */
  override: boolean
}

export type HelperReport = DefinitionReport & { name: string; shadows: DefinitionReport[] }

export type ControllerReport = ReportedLocation & {
  name: string | null
  path: string | null
  ancestors: string[]
  compiled: boolean
  /** Why it is not compiled. */
  reason: (ReportedLocation & { message: string }) | null
  /** False where there may be helpers that only the run time knows. */
  complete: boolean
  helpers: HelperReport[]
}

export type UnoptimisedReport = ReportedLocation & Omit<UnoptimisedCode, 'location'>

export interface Inspected {
  project: ProjectModel
  options: CompilerOptions
  errors: Diagnostic[]
}

const KINDS = {
  helper: 'helper',
  method: 'helperMethod',
  attribute: 'helperAttr',
  route: 'route',
  standard: 'standard',
} as const

export function labelOf({ className, isMixin }: ControllerModel): string {
  return className ?? (isMixin ? '(mixin)' : '(anonymous)')
}

export function reportOn(controller: ControllerModel, inspected: Inspected): ControllerReport {
  const { project, options } = inspected
  const lineage = lineageOf(controller)
  const definitionReportOf = (definition: Definition): DefinitionReport => {
    const { name, kind, shape, location } = definition
    const member = isExposed(definition) ? memberNamed(controller, name) : undefined
    return {
      kind: KINDS[kind],
      ...reportedLocation(member?.location ?? location, options),
      override: shape === 'override',
    }
  }
  const helpers = [...helperNamesOf(project, controller)].sort().map((name): HelperReport => {
    const [winner, ...beneath] = definitionsOf(project, controller, name).map(definitionReportOf) as [
      DefinitionReport,
      ...DefinitionReport[],
    ]
    // A name that is exposed twice still leads to one member.
    const isWinner = (each: DefinitionReport): boolean => JSON.stringify(each) === JSON.stringify(winner)
    return { name, ...winner, shadows: beneath.filter((each) => !isWinner(each)) }
  })
  const reason = whyNotCompiled(controller, inspected)
  return {
    name: controller.className ?? null,
    path: controller.path ?? null,
    ...reportedLocation(controller.location, options),
    ancestors: lineage.slice(1).map(labelOf),
    compiled: reason === null,
    reason,
    complete: !hasUnknownHelpers(controller),
    helpers,
  }
}

/** Of the views that these controllers may render: all but those in the folders of the project's other controllers. */
export function reportUnoptimised(
  found: UnoptimisedCode[],
  controllers: ControllerModel[],
  { project, options }: Inspected,
): UnoptimisedReport[] {
  const own = new Set(controllers.flatMap(lineageOf).map(({ path }) => path))
  const others = new Set(project.controllers.map(({ path }) => path).filter((path) => !own.has(path)))
  return found
    .filter(({ view }) => !others.has(posix.dirname(view)))
    .map(({ location, ...rest }) => ({ ...rest, ...reportedLocation(location, options) }))
}

function whyNotCompiled(controller: ControllerModel, { options, errors }: Inspected): ControllerReport['reason'] {
  const lineage = lineageOf(controller)
  const { fallback } = controller
  if (options.mode === 'runtime')
    return { message: 'the option "mode" is "runtime"', ...reportedLocation(undefined, options) }
  if (fallback) {
    const cause = lineage.find((each) => each.fallback?.inherited === false)
    const inherited = fallback.inherited && cause ? `it descends from ${labelOf(cause)}, where ` : ''
    return { message: inherited + fallback.reason, ...reportedLocation(fallback.location, options) }
  }
  const error = errors.find(({ file }) => lineage.some(({ location }) => location.file === file))
  return error ? { message: `${error.message} [${error.code}]`, ...reportedLocation(error, options) } : null
}

function reportedLocation(location: Location | undefined, { root }: CompilerOptions): ReportedLocation {
  if (!location) return { file: null, line: null, column: null }
  return { file: displayPath(root, location.file), line: location.line, column: location.column }
}
