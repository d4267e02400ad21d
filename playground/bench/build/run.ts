// `npm run bench:build`. docs/benchmarks.md explains the method.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { figure, markdownTable } from '../report/table.js'
import { summarise } from '../statistics.js'
import type { EditJob, EditResult } from './dev-edit.js'
import { type Shape, writeProject } from './project.js'
import type { BuildJob, BuildResult } from './rollup-build.js'
import { measureSize } from './size.js'
import type { Job } from './worker.js'

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '3' }, json: { type: 'boolean' } } })
const rounds = Number(values.rounds)
if (!Number.isInteger(rounds) || rounds < 1) throw new Error(`--rounds takes a whole number, not "${values.rounds}".`)
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'view-helpers-bench-')))

function jobFor(shape: Shape, withPlugin: boolean): BuildJob {
  const root = join(folder, Object.values(shape).join('-'))
  return { root, entry: writeProject(root, shape), withPlugin }
}

function inWorker<Result>(job: Job): Result {
  const worker = join(import.meta.dirname, 'worker.js')
  return JSON.parse(execFileSync(process.execPath, [worker, JSON.stringify(job)], { encoding: 'utf8' }))
}

function build(job: BuildJob): BuildResult {
  return inWorker({ build: job })
}

/** The dev server with 90 and with 900 controllers and views. */
function serve(title: string, all: boolean, job: Omit<EditJob, 'root'>) {
  const among = (size: number): EditResult =>
    inWorker({ edit: { ...job, root: jobFor({ size, views: true, all, extension: 'ts' }, true).root } })
  return { title, first: among(90), second: among(900) }
}

function mediansOf(results: BuildResult[]): BuildResult {
  const median = (key: keyof BuildResult): number => summarise(results.map((result) => result[key])).median
  return { milliseconds: median('milliseconds'), bytes: median('bytes'), peakMegabytes: median('peakMegabytes') }
}

/** Builds the two in turn. */
function compare(title: string, first: BuildJob, second: BuildJob) {
  const pairs = Array.from({ length: rounds }, () => [build(first), build(second)] as const)
  return { title, first: mediansOf(pairs.map(([each]) => each)), second: mediansOf(pairs.map(([, each]) => each)) }
}

try {
  const everything = (size: number): BuildJob => jobFor({ size, views: true, all: true, extension: 'ts' }, true)
  const builds = [compare(`100 → 1,000 with views and 'all', .ts`, everything(100), everything(1000))]
  for (const extension of ['ts', 'js'] as const) {
    for (const size of [100, 1000]) {
      const shape = { size, views: false, all: false, extension }
      const title = `without → with the plugin, ${size.toLocaleString('en')}, .${extension}`
      builds.push(compare(title, jobFor(shape, false), jobFor(shape, true)))
    }
  }
  const edits = [
    serve('One controller imported', false, { defaults: '0.2', importsAll: false }),
    serve("The same, `defaults: '0.3'`", false, { defaults: '0.3', importsAll: false }),
    serve("All imported, with `helper('all')`", true, { defaults: '0.2', importsAll: true }),
  ]
  const size = await measureSize(join(folder, 'size'))
  const rows = builds.map(({ title, first, second }) => [
    title,
    `${figure(first.milliseconds / 1000)} → ${figure(second.milliseconds / 1000)}`,
    (second.milliseconds / first.milliseconds).toFixed(2),
    (second.bytes / first.bytes).toFixed(2),
    figure(second.peakMegabytes),
  ])
  const table = markdownTable([['Rollup build', 'seconds', '× time', '× bundle', 'peak MB'], ...rows])
  const editing = markdownTable([
    ['Dev server, 90 → 900 controllers and views', 'start, s', 'first page, s', 'an edit, ms'],
    ...edits.map(({ title, first, second }) => {
      const cell = (key: keyof EditResult, unit: number): string =>
        `${figure(first[key] / unit)} → ${figure(second[key] / unit)}`
      return [title, cell('start', 1000), cell('firstPage', 1000), cell('edit', 1)]
    }),
  ])
  const sizes = `Runtime: ${size.runtime} bytes, minified and gzipped. With the small app around it: ${size.bundle}.`
  console.log(
    values.json ? JSON.stringify({ builds, edits, size }, undefined, 2) : [table, editing, sizes].join('\n\n'),
  )
} finally {
  rmSync(folder, { recursive: true })
}
