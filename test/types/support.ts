import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { globSync } from 'tinyglobby'
import ts from 'typescript'
import type { Options } from '../../src/plugin/options.js'
import { writeTypes } from '../../src/plugin/types-file.js'
import { BUILT_PACKAGE, createCompiler, createProject, type Files, type Project } from '../support/index.js'

export const RESOLUTIONS = {
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
  nodenext: { module: 'nodenext' },
}

const PACKAGE = 'node_modules/unplugin-view-helpers'

/** This package's declarations, as npm would install them. They are copied, so that they are checked with the project. */
const INSTALLED = Object.fromEntries(
  globSync(['package.json', 'dist/**/*.d.ts', '!dist/{compiler,plugin,cli,mapper}'], { cwd: BUILT_PACKAGE }).map(
    (file) => [`${PACKAGE}/${file}`, readFileSync(join(BUILT_PACKAGE, file))],
  ),
)

function readConfig(root: string) {
  return ts.parseJsonConfigFileContent(
    ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile).config,
    ts.sys,
    root,
  )
}

export function typedProject(files: Files, compilerOptions: object = RESOLUTIONS.bundler, name?: string) {
  const strict = { strict: true, skipLibCheck: false, noImplicitOverride: true, noUncheckedIndexedAccess: true }
  const tsconfig = { compilerOptions: { target: 'es2022', types: [], noEmit: true, ...strict, ...compilerOptions } }
  return createProject({ ...INSTALLED, 'tsconfig.json': JSON.stringify(tsconfig), ...files }, name).use(
    '@standard-schema/spec',
  )
}

export async function generate(project: Project, settings: Options = {}) {
  const { compiler, options } = createCompiler(project, { dts: 'view-helpers.d.ts', ...settings })
  await writeTypes(compiler, options)
  return project
}

const libraries = ts.createDocumentRegistry()

export function languageService(project: Project) {
  const { options, fileNames } = readConfig(project.root)
  const host = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => project.root,
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: (file: string) => (file.startsWith(project.root) ? (ts.sys.readFile(file) ?? '') : ''),
    getScriptSnapshot: (file: string) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  }
  return ts.createLanguageService(host, libraries)
}

/**
 * Type-checks a project, the installed package too, and lists where it departs from its own comments:
 * a line that ends in `// TS2345` must have that error, and no other line may have any.
 */
export function surprises(project: Project, { eachFileFirst = false } = {}) {
  const program = languageService(project).getProgram()
  const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(project.root))
  const found = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()].map(textOf)
  for (const file of files) {
    const lines = file.text.split('\n')
    const place = (line: number) => `${relative(project.root, file.fileName)}:${line + 1} ${lines[line].trim()}`
    const expected = new Map(lines.flatMap((text, line) => (/\/\/ TS\d+$/.test(text) ? [[line, text]] : [])))
    // An editor checks the open file before any other, and TypeScript's answers can depend on the order.
    const isAlone = eachFileFirst && !file.isDeclarationFile
    const diagnostics = [
      ...program.getSyntacticDiagnostics(file),
      ...(isAlone ? languageService(project).getProgram() : program).getSemanticDiagnostics(file),
      ...(program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(file) : []),
    ]
    for (const diagnostic of diagnostics) {
      const { line } = file.getLineAndCharacterOfPosition(diagnostic.start)
      if (expected.get(line)?.endsWith(`TS${diagnostic.code}`)) expected.delete(line)
      else found.push(`${place(line)} => ${textOf(diagnostic)}`)
    }
    found.push(...[...expected.keys()].map((line) => `${place(line)} => no such error`))
  }
  return found
}

function textOf({ code, messageText }: ts.Diagnostic) {
  return `TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
}
