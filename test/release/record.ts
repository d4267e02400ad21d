// `npm run record-release <commit>` notes that commit's public names, and what it prints for each program.
import { execFileSync } from 'node:child_process'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { createProject, REPOSITORY, removeProjects } from '../support/project.js'
import { PROGRAMS } from './programs.js'
import { filesOf } from './project.js'
import { publicNamesOf } from './surface.js'

const [commit] = process.argv.slice(2)
if (!commit) throw new Error('Name the commit of the release.')

const release = createProject({})
const archive = execFileSync('git', ['archive', commit, 'src', 'package.json'], { cwd: REPOSITORY, maxBuffer: 1e9 })
execFileSync('tar', ['-x', '-C', release.root], { input: archive })
symlinkSync(join(REPOSITORY, 'node_modules'), release.path('node_modules'))
await build({ absWorkingDir: release.root, entryPoints: ['src/**/*.ts'], outdir: 'dist', target: 'es2022' })
const load = (stem: string) => import(release.path(`dist/${stem}.js`))

const { default: plugin } = await load('entries/esbuild')
const outputs = {}
for (const [name, program] of Object.entries(PROGRAMS)) {
  const project = createProject(filesOf([[name, program]]))
  const settings = { absWorkingDir: project.root, entryPoints: ['entry.ts'], outfile: 'bundle.js', bundle: true }
  try {
    await build({ ...settings, format: 'esm', logLevel: 'silent', plugins: [plugin({ dts: false })] })
    const output = await (await import(project.path('bundle.js')))[name]()
    // A function's source on a page is a wrong result, which a later release may correct.
    if (/\) \{/.test(output)) throw new Error("It prints a function's source.")
    outputs[name] = output
  } catch (error) {
    console.log(`${name} does not work with ${commit}: ${error.message.split('\n', 2).join(' ').slice(0, 160)}`)
  }
}
writeFileSync(join(import.meta.dirname, `outputs/${commit}.json`), `${JSON.stringify(outputs, null, 2)}\n`)

const file = join(import.meta.dirname, 'released.json')
const released = JSON.parse(readFileSync(file, 'utf8'))
const { CATALOGUE = {} } = await load('diagnostics/catalogue').catch(() => ({}))
const { View } = await load('runtime/view')
const names = {
  ...publicNamesOf(release.root),
  'members of View': Object.getOwnPropertyNames(View.prototype).filter((name) => name !== 'constructor'),
  'diagnostic codes': Object.keys(CATALOGUE),
}
for (const [kind, list] of Object.entries(names)) {
  released.names[kind] = [...new Set([...(released.names[kind] ?? []), ...list])].sort()
}
writeFileSync(file, `${JSON.stringify(released, null, 2)}\n`)
removeProjects()
