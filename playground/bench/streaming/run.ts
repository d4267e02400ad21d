// Fragments and streaming, as ratios within one run: `npm run bench:streaming`.
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { Agent, get, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import express, { type RequestHandler } from 'express'
import viewHelpers from 'unplugin-view-helpers/esbuild'
import { summarise } from '../statistics.js'
import { ENTRY, PLAIN_APP, STREAMING_APP } from './app.js'

interface App {
  PagesController: new () => { render(name: string, locals: object, options?: object): string }
  action(controller: unknown, name: string): RequestHandler
  locals: Record<string, unknown>
  code: string
}

const BLOCK_MILLISECONDS = 100
const STREAMS = 10_000
const LOCALS = {
  title: 'Rows',
  tags: ['one', 'two', 'three', 'four', 'five'],
  rows: Array.from({ length: 100 }, (_, id) => ({ id, name: `Row ${id}` })),
}

async function appOf(name: string, files: Record<string, string>): Promise<App> {
  const root = join(import.meta.dirname, name)
  rmSync(root, { recursive: true, force: true })
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text)
  }
  const outfile = join(root, 'app.mjs')
  const plugins = [viewHelpers({ root, dts: false })]
  await build({
    entryPoints: [join(root, ENTRY)],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    plugins,
  })
  return { ...(await import(pathToFileURL(outfile).href)), code: readFileSync(outfile, 'utf8') }
}

const median = (samples: number[]): number => summarise(samples).median

function report(what: string, value: number, base: number, unit: string, target: string): void {
  console.log(
    `${what}: ${value.toFixed(2)} against ${base.toFixed(2)} ${unit}, ${(value / base).toFixed(2)} times (target ${target})`,
  )
}

/** Microseconds of CPU time for each render. The two take turns, so that they meet the same noise. */
function compare(renders: [() => string, () => string], count: number): [number, number] {
  const samples: [number[], number[]] = [[], []]
  for (let round = 0; round < 60; round++) {
    const turn = round % 2
    const render = renders[turn] as () => string
    const start = process.cpuUsage()
    // Reading a character joins the pieces of the text, as sending it would.
    for (let index = 0; index < count; index++) render().charCodeAt(0)
    const { user, system } = process.cpuUsage(start)
    if (round >= 20) samples[turn]?.push((user + system) / count)
  }
  return [median(samples[0]), median(samples[1])]
}

const plain = await appOf('plain', PLAIN_APP)
const app = await appOf('streaming', STREAMING_APP)
const server = express().get('/:view', app.action(app.PagesController, 'show')).listen(0, '127.0.0.1')
await once(server, 'listening')
const agent = new Agent({ keepAlive: true })

/** Milliseconds to the first byte and to the last. A visitor who `leaves` does so at the first. */
async function visit(view: string, leaves = false): Promise<[first: number, last: number]> {
  const start = performance.now()
  const request = get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port, path: `/${view}`, agent })
  const [response] = (await once(request, 'response')) as [IncomingMessage]
  const ended = new Promise((resolve) => response.on('close', resolve).on('error', resolve))
  await once(response, 'data')
  const first = performance.now() - start
  if (leaves) request.destroy()
  await ended
  return [first, performance.now() - start]
}

async function heapAfterStreams(count: number): Promise<number> {
  for (let done = 0; done < count; done += 50) {
    await Promise.all(Array.from({ length: 50 }, (_, index) => visit('deferring', index % 2 === 0)))
  }
  await sleep(BLOCK_MILLISECONDS * 2)
  globalThis.gc?.()
  return process.memoryUsage().heapUsed / 1e6
}

Object.assign(app.locals, LOCALS, { query: (signal: AbortSignal) => sleep(20, 1, { signal }) })
const warm = await heapAfterStreams(STREAMS / 5)
report(
  `The heap after ${STREAMS} more streams, half of them abandoned`,
  await heapAfterStreams(STREAMS),
  warm,
  'MB',
  'flat',
)

app.locals.query = () => sleep(BLOCK_MILLISECONDS, 1)
for (let count = 0; count < 2000; count++) await visit('plain')
const times = { plain: [] as number[], first: [] as number[], last: [] as number[] }
for (let round = 0; round < 60; round++) {
  // Both are timed right after a request, since the first after a pause is slower.
  await visit('plain')
  times.plain.push((await visit('plain'))[0])
  const [first, last] = await visit('deferring')
  times.first.push(first)
  times.last.push(last)
}
report('First byte with three blocks, and with none', median(times.first), median(times.plain), 'ms', '1.5')
report('Last byte with three blocks, and one block', median(times.last), BLOCK_MILLISECONDS, 'ms', '1.2')
server.close()
agent.destroy()

const renderOf =
  ({ PagesController }: App, name: string, options?: object) =>
  (): string =>
    new PagesController().render(name, LOCALS, options)
for (const view of ['words', 'links']) {
  const both = compare(
    [renderOf(app, `large/${view}`, { fragment: 'top' }), renderOf(app, view, { layout: false })],
    20_000,
  )
  report(`A fragment of five ${view}, and the same markup as a view of its own`, ...both, 'µs', '1.5')
}
const neither = compare([renderOf(app, 'plain'), renderOf(plain, 'plain')], 300)
report('A page that uses neither, in an app that does and in one that does not', ...neither, 'µs', '1')
report('The bundles of those apps', app.code.length / 1000, plain.code.length / 1000, 'kB', 'none')
