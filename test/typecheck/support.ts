import { spawnSync } from 'node:child_process'
import { createProject, type Files, installPackage, type Project } from '../support/index.js'
import { TSC } from '../support/project.js'

interface Settings {
  compilerOptions?: object
  /** More of the entry in `contentMappers`. */
  mapper?: object
  /** Other packages that the project has installed. */
  packages?: string[]
}

export function tsconfig({ compilerOptions, mapper = {} }: Settings = {}) {
  const strict = { strict: true, noUncheckedIndexedAccess: true, noImplicitOverride: true }
  return JSON.stringify({
    compilerOptions: {
      module: 'nodenext',
      lib: ['es2023'],
      types: [],
      noEmit: true,
      skipLibCheck: true,
      ...strict,
      ...compilerOptions,
    },
    contentMappers: [{ package: 'unplugin-view-helpers', extensions: ['.ejs'], ...mapper }],
    include: ['**/*'],
  })
}

/** A project that has this package installed, and has never been built. */
export function checkedProject(files: Files, settings?: Settings) {
  const project = createProject({ 'tsconfig.json': tsconfig(settings), ...files }).use(...(settings?.packages ?? []))
  return installPackage(project)
}

/** What `tsc` 7 prints. */
export function tsc(project: Project, ...flags: string[]) {
  const args = [TSC, '--runExternalCode', '--pretty', 'false', ...flags]
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project.root, encoding: 'utf8' })
  return stdout + stderr
}

const MARK = /«([\w-]+)»/

/** Takes the marks out of the files. `«TS2339»` stands just before the place of an error with that code. */
export function withoutMarks(marked: Record<string, string>) {
  const files: Record<string, string> = {}
  const expected: string[] = []
  for (const [file, markedText] of Object.entries(marked)) {
    let text = markedText
    for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
      const lines = text.slice(0, mark.index).split('\n')
      expected.push(`${file}(${lines.length},${lines.at(-1).length + 1}): error ${mark[1]}`)
      text = text.replace(MARK, '')
    }
    files[file] = text
  }
  return { files, expected }
}

/** Runs `tsc` once, and gives a function that lists where some files' errors depart from their marks. */
export function checkMarked(marked: Record<string, string>, settings?: Settings) {
  const { files, expected } = withoutMarks(marked)
  const project = checkedProject(files, settings)
  const output = tsc(project)
  const found = output.split(/\n(?! )/).filter(Boolean)
  const surprises = (prefix = '') =>
    [
      ...found.filter((error) => !expected.some((place) => error.startsWith(`${place}:`))),
      ...expected
        .filter((place) => !found.some((error) => error.startsWith(`${place}:`)))
        .map((place) => `${place} is missing`),
    ].filter((text) => text.startsWith(prefix))
  return { project, surprises }
}
