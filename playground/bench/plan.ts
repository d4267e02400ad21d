// Who is compared, on what, and for how long.
import type { Site } from './bundle.js'
import { CALLS_PER_RENDER } from './worker/data.js'
import type { Framework, PageName } from './worker/protocol.js'

export interface Entrant {
  name: string
  /** Its file in `contenders`. */
  module: string
  /** Set for those that are built with the plugin. */
  mode?: 'compiled' | 'runtime'
  defaults?: '0.3'
  /** In place of the site's. */
  plugin?: Site['plugin']
  pages: PageName[]
  /** Its file in `servers`, where it is also timed through Express and Fastify. */
  routes?: string
}

const BY_ENGINES: PageName[] = ['list', 'form', 'fragment', 'page', 'tiny', 'helper', 'method']
export const PAGES: PageName[] = [...BY_ENGINES, 'nested']

export const BASELINE = 'hand-written'
export const ENTRANTS: Entrant[] = [
  { name: 'compiled', module: 'view-helpers', mode: 'compiled', pages: PAGES, routes: 'actions' },
  { name: 'compiled-0.3', module: 'view-helpers', mode: 'compiled', defaults: '0.3', pages: ['list'] },
  { name: 'runtime', module: 'view-helpers', mode: 'runtime', pages: PAGES, routes: 'actions' },
  { name: BASELINE, module: 'hand-written', pages: PAGES },
  { name: 'pug', module: 'pug', pages: BY_ENGINES },
  { name: 'eta', module: 'eta', pages: BY_ENGINES },
  { name: 'kitajs', module: 'kita', pages: ['list', 'fragment', 'page', 'tiny'] },
  { name: 'ejs-tuned', module: 'ejs-tuned', pages: BY_ENGINES },
  { name: 'handlebars', module: 'handlebars', pages: BY_ENGINES },
  { name: 'ejs-default', module: 'ejs-default', pages: BY_ENGINES, routes: 'ejs' },
]

export const CONTROLLER_COUNTS = [1, 64]
/** How many helpers, and as many `helperMethod`s, the `setup` workload adds to the app's own. */
export const EXTRA_HELPER_COUNTS = [0, 500]

/** `nanoseconds` is how many of them a repetition takes where the figure is 1. */
export const WORKLOADS = {
  list: { title: 'The list of 40 orders', unit: 'µs', nanoseconds: 1000 },
  form: { title: 'The form', unit: 'µs', nanoseconds: 1000 },
  fragment: { title: 'The fragment', unit: 'ns', nanoseconds: 1 },
  helper: { title: 'Calling a helper', unit: 'ns', nanoseconds: CALLS_PER_RENDER },
  method: { title: 'Calling a helperMethod', unit: 'ns', nanoseconds: CALLS_PER_RENDER },
  nested: { title: 'Calling a helper that calls this.other()', unit: 'ns', nanoseconds: CALLS_PER_RENDER },
  page: { title: 'The 50-row page', unit: 'µs', nanoseconds: 1000 },
  tiny: { title: 'The tiny page', unit: 'ns', nanoseconds: 1 },
  setup: { title: 'Making a controller and its view', unit: 'ns', nanoseconds: 1 },
  memory: { title: 'The memory of a controller and its view', unit: 'bytes' },
  http: { title: 'The 50-row page over HTTP', unit: 'requests/s' },
  express: { title: 'A small page through Express', unit: 'requests/s' },
  fastify: { title: 'A small page through Fastify', unit: 'requests/s' },
} as const
export type Workload = keyof typeof WORKLOADS

export const FRAMEWORKS: Framework[] = ['express', 'fastify']

export function isFramework(workload: Workload): workload is Framework {
  return FRAMEWORKS.includes(workload as Framework)
}

/** Times are in milliseconds. */
export interface Schedule {
  /** Fresh processes for each contender, since the optimiser does not decide the same way every time. */
  processes: number
  /** In CPU time, the optimiser's thread included. For a server, by the clock. */
  warmUp: number
  /** For each process. Short rounds keep the contenders close together in time. */
  rounds: number
  round: number
}

export type Effort = Record<'time' | 'memory' | 'http', Schedule>

export const FULL: Effort = {
  time: { processes: 3, warmUp: 700, rounds: 15, round: 10 },
  memory: { processes: 1, warmUp: 100, rounds: 5, round: 0 },
  http: { processes: 1, warmUp: 1000, rounds: 7, round: 300 },
}

export const QUICK: Effort = {
  time: { processes: 1, warmUp: 500, rounds: 7, round: 10 },
  memory: { processes: 1, warmUp: 50, rounds: 3, round: 0 },
  http: { processes: 1, warmUp: 300, rounds: 3, round: 200 },
}
