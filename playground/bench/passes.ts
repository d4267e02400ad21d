// `npm run bench -- --passes`: what each of the view compiler's passes pays. The compiler has no switches for them,
// so each is left out of a copy of the built package.
import { cpSync, renameSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Bundler, Site } from './bundle.js'
import { checkOutputs } from './check.js'
import { measure } from './measure.js'
import { type Effort, ENTRANTS, type Entrant, WORKLOADS } from './plan.js'
import { markdownTable } from './report/table.js'
import type { PageName } from './worker/protocol.js'

interface Pass {
  /** Below `src/compiler/template/optimise`. */
  file: string
  /** An export that does nothing, in place of the file's own. It may read that file's as `original`. */
  idle: string
  workloads: PageName[]
}

export const PASSES: Pass[] = [
  { file: 'direct-calls', idle: "callStrategyOf = () => ({ kind: 'owner' })", workloads: ['helper', 'method'] },
  { file: 'monomorphic-receiver', idle: 'monomorphicReceiverFor = () => undefined', workloads: ['nested'] },
  { file: 'specialise/literal-calls', idle: 'readLiteralCall = () => undefined', workloads: ['list', 'form'] },
  {
    file: 'specialise/shortcuts',
    idle: 'SHORTCUTS = Object.fromEntries(Object.keys(original.SHORTCUTS).map((role) => [role, () => undefined]))',
    workloads: ['list'],
  },
  { file: 'escaping-copy', idle: 'planEscapingCopy = () => undefined', workloads: ['page'] },
  { file: 'locals-as-arguments', idle: 'needsInObject = () => true', workloads: ['page'] },
  {
    file: 'join-text',
    idle: 'textJoiner = () => ({ visitor: {}, finish: () => new Map() })',
    workloads: ['page', 'list'],
  },
]

const CONTROLLERS = 64
const COMPILED = ENTRANTS.find(({ name }) => name === 'compiled') as Entrant

async function entrantWithout({ file, idle }: Pass, repository: string, output: string): Promise<Entrant> {
  const name = `without-${basename(file)}`
  const copy = join(output, name)
  for (const each of ['dist', 'package.json']) cpSync(join(repository, each), join(copy, each), { recursive: true })
  const stem = join(copy, 'dist/compiler/template/optimise', file)
  const original = await import(pathToFileURL(join(repository, `dist/compiler/template/optimise/${file}.js`)).href)
  const [exportName = ''] = idle.split(' ')
  if (!(exportName in original)) throw new Error(`${file}.ts no longer exports ${exportName}.`)
  renameSync(`${stem}.js`, `${stem}.original.js`)
  const from = `from './${basename(file)}.original.js'`
  writeFileSync(`${stem}.js`, `import * as original ${from}\nexport * ${from}\nexport const ${idle}\n`)
  const plugin: Site['plugin'] = (await import(pathToFileURL(join(copy, 'dist/entries/vite.js')).href)).default
  return { ...COMPILED, name, plugin }
}

/** A table of how much longer each workload takes without a pass. */
export async function measurePasses(
  bundler: Bundler,
  effort: Effort,
  repository: string,
  output: string,
): Promise<string> {
  const entrants = new Map<Pass, Entrant>()
  for (const pass of PASSES) entrants.set(pass, await entrantWithout(pass, repository, output))
  await checkOutputs(bundler, [...entrants.values()], CONTROLLERS)

  const rows: string[][] = []
  for (const workload of new Set(PASSES.flatMap(({ workloads }) => workloads))) {
    const passes = PASSES.filter(({ workloads }) => workloads.includes(workload))
    const rivals = passes.map((pass) => entrants.get(pass) as Entrant)
    const [all, ...without] = await measure(bundler, workload, [COMPILED, ...rivals], CONTROLLERS, effort)
    for (const [index, { median }] of without.entries()) {
      rows.push([`\`${passes[index]?.file}.ts\``, WORKLOADS[workload].title, (median / (all?.median ?? 0)).toFixed(2)])
    }
  }
  return markdownTable([['Without this pass', `With ${CONTROLLERS} controllers`, '÷ with it'], ...rows])
}
