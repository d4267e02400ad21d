// `npm run bench:no-bundler`. docs/benchmarks.md explains the method.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { writeFiles } from '../build/project.js'
import { figure, markdownTable } from '../report/table.js'
import { type Summary, summarise } from '../statistics.js'
import { REPOSITORY, writeApp } from './app.js'
import { countRequests, timeEdits, timeFirstPages } from './measure.js'
import type { Program } from './server.js'

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '31' } },
  allowPositionals: true,
})
const rounds = Number(values.rounds)
if (!Number.isInteger(rounds) || rounds < 1) throw new Error(`--rounds takes a whole number, not "${values.rounds}".`)
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'view-helpers-bench-')))

function app(title: string, views: number, changes: Partial<Program> = {}, options: object = {}): Program {
  const root = writeApp(mkdtempSync(join(folder, 'app-')), views, options)
  return { title, root, file: 'app.js', environment: 'production', ...changes }
}

function built(program: Program, command: string): Program {
  execFileSync(process.execPath, [join(REPOSITORY, command), 'build'], { cwd: program.root })
  return program
}

function bundled(): Program {
  const program = app('A Vite bundle', 100, { file: 'dist/server/server.js' })
  writeFiles(program.root, {
    'vite.config.mjs': `import viewHelpers from 'unplugin-view-helpers/vite'
      export default { plugins: [viewHelpers({ server: 'app.js', viewsDir: 'views' })] }`,
  })
  return built(program, 'node_modules/vite/bin/vite.js')
}

const onEjs = (): Program => app('EJS', 100, { file: 'ejs.js' })
const afterBuild = (): Program => built(app('After `view-helpers build`', 100), 'dist/entries/cli.js')
const DEVELOPMENT = { environment: 'development' } as const
const SAFER = { defaults: '0.3' }

const MEASUREMENTS: Record<string, { title: string; programs(): Program[]; measure: typeof timeEdits }> = {
  start: {
    title: 'The first page, ms',
    programs: () => [
      onEjs(),
      afterBuild(),
      app('With no build', 100),
      app("With no build, `defaults: '0.3'`", 100, {}, SAFER),
      app('With no build, 900 views', 900),
    ],
    measure: timeFirstPages,
  },
  requests: {
    title: 'Requests a second',
    programs: () => [bundled(), afterBuild(), app('With no build', 100), onEjs()],
    measure: countRequests,
  },
  edits: {
    title: 'An edit, ms',
    programs: () => [
      app('90 views', 90, DEVELOPMENT),
      app('900 views', 900, DEVELOPMENT),
      app("900 views, `defaults: '0.3'`", 900, DEVELOPMENT, SAFER),
    ],
    measure: timeEdits,
  },
}

/** The machine's speed drifts, so a ratio is the median of those within each round. */
function tableOf(title: string, programs: Program[], results: Summary[]): string {
  const first = results[0]?.samples ?? []
  const rows = results.map(({ median, low, high, samples }, index) => [
    (programs[index] as Program).title,
    figure(median),
    `${figure(low)}–${figure(high)}`,
    summarise(samples.map((sample, round) => sample / (first[round] as number))).median.toFixed(2),
  ])
  return markdownTable([[title, 'Median', 'Quartiles', '÷ first'], ...rows])
}

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(MEASUREMENTS)) {
    const measurement = MEASUREMENTS[name]
    if (!measurement) throw new Error(`There is no "${name}". Name any of: ${Object.keys(MEASUREMENTS).join(', ')}.`)
    const programs = measurement.programs()
    console.log(`${tableOf(measurement.title, programs, await measurement.measure(programs, rounds))}\n`)
  }
} finally {
  rmSync(folder, { recursive: true })
}
