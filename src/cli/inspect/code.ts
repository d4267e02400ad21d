// `inspect --code`: the module that a bundler is given for a view, a controller's file or the application.
import { resolve } from 'node:path'
import { isShown } from '../../compiler/diagnostics.js'
import { ALL_HELPERS } from '../../compiler/emit/compiled-class.js'
import { APPLICATION_FILE, type Output } from '../../compiler/host.js'
import { displayPath } from '../../compiler/paths.js'
import { unknownViewOrController } from '../../diagnostics/command.js'
import { nearestName } from '../../nearest.js'
import { realPath } from '../../plugin/host/paths.js'
import type { Session } from '../../plugin/session.js'
import { controllersNamed, listedControllers, namesOf } from '../controllers.js'
import type { Outcome } from '../outcome.js'

interface Module {
  kind: 'view' | 'controller' | 'application'
  file: string
  output: Pick<Output, 'code' | 'diagnostics'>
}

/** `from` is the folder that the command was run in, where a file's name starts. */
export async function inspectCode(session: Session, name: string, from: string): Promise<Outcome> {
  const found = await modulesNamed(session, name, from)
  const diagnostics = found.flatMap(({ output }) => output.diagnostics).filter(isShown)
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error')
  const modules = (hasErrors ? [] : found).map(({ kind, file, output }) => ({
    kind,
    file: displayPath(session.options.root, file),
    code: output.code,
  }))
  return {
    exitCode: hasErrors ? 1 : 0,
    text: modules.map(({ file, code }) => `// ${file}\n${code.trimEnd()}`).join('\n\n'),
    json: { modules },
    note: diagnostics.map((each) => `${each.severity}: ${session.format(each)}`).join('\n\n'),
  }
}

async function modulesNamed(
  { compiler, options, applicationFile }: Session,
  name: string,
  from: string,
): Promise<Module[]> {
  const views = await compiler.views()
  const files = [from, options.root, options.viewsDir].map((folder) => realPath(resolve(folder, name)))
  const view = views.find((each) => each.names.includes(name)) ?? views.find(({ file }) => files.includes(file))
  const all = listedControllers((await compiler.project()).controllers)
  const controllers = controllersNamed(all, name, [from, options.root])

  const modules: Module[] = view ? [{ kind: 'view', file: view.file, output: await compiler.view(view.file) }] : []
  for (const file of new Set(controllers.map(({ location }) => location.file))) {
    const code = compiler.scriptAt(file)?.code ?? ''
    modules.push({
      kind: 'controller',
      file,
      output: (await compiler.transform(file, code)) ?? { code, diagnostics: [] },
    })
  }
  if (modules.length > 0) return modules
  if (name === ALL_HELPERS || name === APPLICATION_FILE) {
    return [{ kind: 'application', file: applicationFile, output: await compiler.application() }]
  }
  return unknownViewOrController(name, nearestName(name, [...views.map((each) => each.name), ...namesOf(all)]))
}
