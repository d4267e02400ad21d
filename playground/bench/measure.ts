import type { Bundler } from './bundle.js'
import { requestsPerSecond } from './load.js'
import {
  type Effort,
  type Entrant,
  EXTRA_HELPER_COUNTS,
  isFramework,
  type Schedule,
  WORKLOADS,
  type Workload,
} from './plan.js'
import { type Summary, summarise } from './statistics.js'
import { type Sample, sampleRounds } from './turns.js'
import { type Bundle, type Worker, withWorkers } from './worker/process.js'
import type { Framework } from './worker/protocol.js'

export interface Result extends Summary {
  workload: Workload
  contender: string
  controllers: number
  extraHelpers: number
}

/** Warms workers up, and gives for each a function that takes one sample from it. */
type Sampler = (workers: Worker[]) => Promise<Sample[]>

function isServed(workload: Workload): workload is 'http' | Framework {
  return workload === 'http' || isFramework(workload)
}

function isSetup(workload: Workload): workload is 'setup' | 'memory' {
  return workload === 'setup' || workload === 'memory'
}

function samplerFor(workload: Workload, { warmUp, round }: Schedule): Sampler {
  if (isServed(workload)) {
    return async (workers) => {
      const warm: Sample[] = []
      for (const worker of workers) {
        const port = await (workload === 'http' ? worker.ask('listen') : worker.ask('listen', workload))
        const url = `http://127.0.0.1:${port}/`
        await requestsPerSecond(url, warmUp)
        warm.push(() => requestsPerSecond(url, round))
      }
      return warm
    }
  }
  const warmed = async (worker: Worker): Promise<Sample> => {
    await worker.ask('warmUp', workload === 'memory' ? 'setup' : workload, warmUp)
    if (workload === 'memory') return () => worker.ask('memory')
    return async () => (await worker.ask('time', workload, round)) / WORKLOADS[workload].nanoseconds
  }
  // This warm-up is counted in CPU time, and so the processes can share the machine for it.
  return (workers) => Promise.all(workers.map(warmed))
}

/** One process is timed at a time. They take turns. */
async function sampleInTurns(
  bundles: Bundle[],
  sampler: Sampler,
  { processes, rounds }: Schedule,
): Promise<number[][]> {
  const samples = bundles.map((): number[] => [])
  for (let generation = 0; generation < processes; generation++) {
    await withWorkers(bundles, async (workers) => {
      await Promise.all(workers.map((worker) => worker.ask('ready')))
      const taken = await sampleRounds(await sampler(workers), rounds, generation * rounds)
      for (const [index, each] of taken.entries()) samples[index]?.push(...each)
    })
  }
  return samples
}

function takesPart({ mode, defaults, pages, routes }: Entrant, workload: Workload): boolean {
  if (defaults) return pages.some((page) => page === workload)
  if (isSetup(workload)) return mode !== undefined
  return isFramework(workload) ? routes !== undefined : workload === 'http' || pages.includes(workload)
}

export async function measure(
  bundler: Bundler,
  workload: Workload,
  entrants: Entrant[],
  controllers: number,
  effort: Effort,
): Promise<Result[]> {
  const extraHelperCounts = isSetup(workload) ? EXTRA_HELPER_COUNTS : [0]
  const cells = entrants
    .filter((entrant) => takesPart(entrant, workload))
    .flatMap((entrant) => extraHelperCounts.map((extraHelpers) => ({ entrant, extraHelpers })))
  const bundles: Bundle[] = []
  for (const { entrant, extraHelpers } of cells)
    bundles.push(await bundler.bundle(entrant, { controllers, extraHelpers }))
  const schedule = effort[workload === 'memory' ? workload : isServed(workload) ? 'http' : 'time']
  const samples = await sampleInTurns(bundles, samplerFor(workload, schedule), schedule)
  return cells.map(({ entrant, extraHelpers }, index) => ({
    workload,
    contender: entrant.name,
    controllers,
    extraHelpers,
    ...summarise(samples[index] ?? []),
  }))
}
