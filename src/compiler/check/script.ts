// The diagnostics that come with one rewritten file.
import * as problems from '../../diagnostics/build/declarations.js'
import type { Analysis } from '../analysis.js'
import type { Diagnostic } from '../diagnostics.js'
import type { LinkedController } from '../link/linker.js'
import { findReassignments, type Reassignment } from '../link/reassignments.js'
import { DECLARATION_TEXT, mayPatchController } from '../read/declaration-names.js'
import { diagnoseAt, excerptOf, type Script } from '../read/script.js'
import { checkLateDeclarations } from './late-declarations.js'
import { checkMemberNames } from './member-names.js'
import { checkPatchedClasses } from './patched-classes.js'
import { checkRenderCalls, type ViewNames } from './render-calls.js'

export async function checkScript(
  analysis: Analysis,
  script: Script,
  viewNames: () => ViewNames,
): Promise<Diagnostic[]> {
  const { options, graph, evaluator, linker, inProject } = analysis
  // Any other file that Babel can't parse is the bundler's business.
  if (script.error) return analysis.controllerFiles.has(script.file) ? [script.error] : []
  const controllers = await analysis.controllers.in(script)
  const diagnostics = controllers.flatMap((controller) => analysis.diagnosticsOf(controller))

  // The application module checks the controllers of `project`, even if another plugin has changed their text.
  const isProjectFileChangedByPlugin = inProject.has(script.file) && script !== graph.scriptAt(script.file)
  const unchecked = isProjectFileChangedByPlugin ? [] : controllers.filter((each) => !inProject.has(each))
  if (unchecked.length > 0) {
    diagnostics.push(...(await checkMemberNames(analysis, unchecked)))
    diagnostics.push(...(await checkRenderCalls(analysis, unchecked, viewNames())))
    if (options.mode === 'compiled') diagnostics.push(...(await checkReassignments(analysis, script, unchecked)))
  }
  if (options.mode === 'runtime' || script.isInstalled) return diagnostics
  if (DECLARATION_TEXT.test(script.code)) {
    diagnostics.push(...(await graph.resolving(() => checkLateDeclarations(evaluator, linker, script))))
  }
  if (mayPatchController(script.code)) {
    diagnostics.push(...(await graph.resolving(() => checkPatchedClasses(evaluator, linker, script))))
  }
  return diagnostics
}

/** The views are compiled before a file outside the project's folders is read, so its writes get a warning. */
async function checkReassignments(
  { evaluator, project, assigned }: Analysis,
  script: Script,
  controllers: LinkedController[],
): Promise<Diagnostic[]> {
  const isUnexpected = ({ kind, receiver, name }: Reassignment): boolean => {
    if (kind !== 'write' || receiver !== 'view') return false
    if (name === undefined) return true
    return !assigned.names.has(name) && (project.allDefinitions.has(name) || project.standardHelpers.has(name))
  }
  const unexpected = (await findReassignments(evaluator, [script], controllers)).filter(isUnexpected)
  return unexpected.map(({ site }) => diagnoseAt(site, problems.reassignedHelper(excerptOf(site))))
}
