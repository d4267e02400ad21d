import { posix } from 'node:path'
import type { CompilerOptions } from '../compiler/host.js'
import type { ProjectModel } from '../compiler/model.js'
import { oncePer } from '../compiler/once-per.js'
import { isInstalled } from '../compiler/read/script.js'
import type { ViewEntry, ViewIndex } from '../compiler/template/link/view-index.js'
import { annotate } from '../compiler/template/typecheck/annotated-view.js'
import { ViewModules } from '../compiler/template/typecheck/view-modules.js'
import type { ViewFile } from '../compiler/template/view-file.js'
import { statOf } from '../plugin/host/paths.js'
import type { Session } from '../plugin/session.js'
import { writeTypes } from '../plugin/types-file.js'
import { writePointer } from './pointers.js'

/** The project as it is on disk at one moment. */
export interface Snapshot {
  modules: ViewModules
  /** The views, and the files that they include. */
  entries: Map<string, ViewEntry>
  typesFile: string | undefined
  /** The files that it depends on, some of which may be absent. */
  files: string[]
}

/** The compiler keeps one object for a view until its file changes. */
const annotatorOf = oncePer((options: CompilerOptions) => oncePer(({ text }: ViewFile) => annotate(text, options)))

/** The views don't need the generated types, so a read-only checkout is still checked. The build says what is wrong. */
async function refreshTypes({ compiler, options }: Session): Promise<string | undefined> {
  try {
    await writeTypes(compiler, options)
  } catch (error) {
    if ((error as { code?: string }).code !== 'cannot-write-types') throw error
  }
  return options.dts !== false && statOf(options.dts)?.isFile() ? options.dts : undefined
}

/** The files that are likeliest to be made next. TypeScript notices these at once, and any other by way of the types. */
function expectedFiles({ controllers }: ProjectModel, index: ViewIndex, options: CompilerOptions): string[] {
  const scripts = [
    ...controllers.flatMap(({ path }) => (path ? `${options.helpersDirs[0]}/${path}_helper` : [])),
    ...index.entries.map(({ path }) => posix.join(options.controllersDir, `${posix.dirname(path)}_controller`)),
  ]
  const partials = index.entries.flatMap((entry) =>
    (index.templateOf(entry)?.includes ?? []).flatMap((include) =>
      include.literal && !index.targetsOf(entry).has(include)
        ? posix.join(entry.file, '..', `${include.literal.name}.ejs`)
        : [],
    ),
  )
  const extension = posix.extname(controllers[0]?.location.file ?? '') || '.ts'
  return [...scripts.map((stem) => stem + extension), ...partials]
}

export async function takeSnapshot(session: Session): Promise<Snapshot> {
  const { compiler, options } = session
  const typesFile = await refreshTypes(session)
  const { index, linter } = await compiler.linkedViews()
  const model = await compiler.project()
  const modules = new ViewModules({
    linter,
    typesFile,
    pointerTo: (location, name) => writePointer(options.root, location, name),
    readView: ({ file }) => annotatorOf(options)(index.read(file)),
  })
  const entries = new Map([...index.templates()].map((entry) => [entry.file, entry]))
  const files = [
    ...compiler.filesRead().filter((file) => !isInstalled(file)),
    ...expectedFiles(model, index, options),
    ...(options.dts === false ? [] : [options.dts]),
  ]
  return { modules, entries, typesFile, files: [...new Set(files)] }
}
