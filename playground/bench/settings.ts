import { parseArgs } from 'node:util'
import { type Effort, ENTRANTS, type Entrant, FULL, QUICK, WORKLOADS, type Workload } from './plan.js'

const WORKLOAD_NAMES = Object.keys(WORKLOADS) as Workload[]
const CONTENDER_NAMES = ENTRANTS.map(({ name }) => name)

export const USAGE = `Usage: npm run bench -- [workload ...] [options]

Workloads: ${WORKLOAD_NAMES.join(', ')}. All by default.

  --only a,b      these contenders: ${CONTENDER_NAMES.join(', ')}
  --quick         one process each and short rounds: a rough look
  --processes <n> so many fresh processes for each timing, in place of ${FULL.time.processes}
  --passes        in place of the workloads, what each pass of the view compiler pays
  --json          print every sample as JSON in place of the tables
  --chart <file>  write the chart of the list workload, as SVG
  --help          print this`

export interface Settings {
  workloads: Workload[]
  entrants: Entrant[]
  effort: Effort
  passes: boolean
  json: boolean
  chart: string | undefined
  help: boolean
}

function chosen<Name extends string>(kind: string, known: Name[], given: string[] = []): Name[] {
  const unknown = given.find((name) => !known.includes(name as Name))
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`)
  return given.length > 0 ? known.filter((name) => given.includes(name)) : known
}

export function readSettings(args: string[]): Settings {
  const flag = { type: 'boolean', default: false } as const
  const text = { type: 'string' } as const
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { only: text, chart: text, processes: text, quick: flag, passes: flag, json: flag, help: flag },
  })
  const workloads = chosen('workload', WORKLOAD_NAMES, positionals)
  const contenders = chosen('contender', CONTENDER_NAMES, values.only?.split(','))
  if (values.chart !== undefined && !workloads.includes('list')) throw new Error('--chart needs the list workload.')
  const effort = values.quick ? QUICK : FULL
  const processes = Number(values.processes ?? effort.time.processes)
  if (!Number.isInteger(processes) || processes < 1) throw new Error('--processes takes a whole number above 0.')
  return {
    workloads,
    entrants: ENTRANTS.filter(({ name }) => contenders.includes(name)),
    effort: { ...effort, time: { ...effort.time, processes } },
    passes: values.passes,
    json: values.json,
    chart: values.chart,
    help: values.help,
  }
}
