import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { type Options, resolveOptions } from '../../src/plugin/options.js'
import { Session } from '../../src/plugin/session.js'
import { BUNDLE_NAME, type Bundler, type Job, RUNNERS } from './bundlers.js'
import { createProject, type Files, Project } from './project.js'

export { BUILT_PACKAGE, installPackage } from './built-package.js'
export { BUNDLERS, type Bundler } from './bundlers.js'
export { createProject, type Files, Project, REPOSITORY } from './project.js'

export { run, runNode } from './run.js'

export const MODES = ['compiled', 'runtime'] as const

/** The plugin's options, and how to bundle. */
export interface BuildOptions extends Options, Pick<Job, 'minify' | 'sourcemap' | 'configure'> {
  bundler?: Bundler
  /** `entry.ts` by default. */
  entry?: string
}

let builds = 0

function projectOf(source: Files | Project) {
  return source instanceof Project ? source : createProject(source)
}

export function jobFor(project: Project, settings: BuildOptions = {}) {
  const { bundler: _, entry = 'entry.ts', minify, sourcemap, configure, ...options } = settings
  const warnings: string[] = []
  const job: Job = {
    root: project.root,
    entry: project.path(entry),
    // A new folder each time, since Node never imports one URL twice.
    outDir: project.path(`.out/${++builds}`),
    options: { dts: false, ...options },
    minify,
    sourcemap,
    configure,
    warn: (text) => void warnings.push(stripVTControlCharacters(text)),
  }
  return { job, warnings, file: join(job.outDir, BUNDLE_NAME) }
}

/** Builds a project without running it. A failure rejects with the diagnostics in its message. */
export async function bundle(source: Files | Project, settings: BuildOptions = {}) {
  const project = projectOf(source)
  const { job, warnings, file } = jobFor(project, settings)
  try {
    await RUNNERS[settings.bundler ?? 'esbuild'](job)
  } catch (error) {
    throw new Error(stripVTControlCharacters(error.message), { cause: error })
  }
  return { project, file, code: readFileSync(file, 'utf8'), warnings }
}

/** Builds a project and imports the bundle. */
export async function build(source: Files | Project, settings: BuildOptions = {}) {
  const built = await bundle(source, settings)
  return { ...built, exports: await import(pathToFileURL(built.file).href) }
}

/** The text of a build's failure. */
export async function buildError(source: Files | Project, settings: BuildOptions = {}) {
  const failure = await bundle(source, settings).then(
    () => undefined,
    (error: Error) => error.message,
  )
  if (failure === undefined) throw new Error('The build was expected to fail.')
  return failure
}

/** A compiler with no bundler. After changing the project's files, call `refresh`. */
export function createCompiler(source: Files | Project, options: Options = {}) {
  const project = projectOf(source)
  const session = new Session(resolveOptions({ dts: false, ...options }, { root: project.root }))
  return {
    project,
    compiler: session.compiler,
    options: session.options,
    refresh: () => session.refresh(),
    transform: (file: string) => session.compiler.transform(project.path(file), project.read(file)),
  }
}
