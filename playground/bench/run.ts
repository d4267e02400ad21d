// `npm run bench`. docs/benchmarks.md explains the method.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import viewHelpers from 'unplugin-view-helpers/vite'
import { Bundler } from './bundle.js'
import { checkOutputs, checkServers } from './check.js'
import { measure, type Result } from './measure.js'
import { measurePasses } from './passes.js'
import { CONTROLLER_COUNTS, isFramework } from './plan.js'
import { chart } from './report/chart.js'
import { machineOf } from './report/machine.js'
import { workloadTable } from './report/table.js'
import { readSettings, type Settings, USAGE } from './settings.js'

// This file runs as dist/run.js.
const output = import.meta.dirname
const source = join(output, '..')
const repository = join(source, '../..')

async function run({ workloads, entrants, effort, passes, json, chart: chartFile }: Settings): Promise<void> {
  const bundler = new Bundler({ source, output, plugin: viewHelpers })
  const machine = machineOf(repository)
  const print = json ? console.error : console.log
  print(`Node ${machine.node}, ${machine.system}, ${machine.cpu}`)
  if (passes) return print(`\n${await measurePasses(bundler, effort, repository, output)}`)
  for (const controllers of CONTROLLER_COUNTS) {
    await checkOutputs(bundler, entrants, controllers)
    if (workloads.some(isFramework)) await checkServers(bundler, entrants, controllers)
  }
  print('All contenders give the same output. Figures are medians ± half the interquartile range.')

  const results: Result[] = []
  for (const workload of workloads) {
    const own: Result[] = []
    for (const count of CONTROLLER_COUNTS) own.push(...(await measure(bundler, workload, entrants, count, effort)))
    if (own.length > 0) print(`\n${workloadTable(workload, own)}`)
    if (workload === 'list' && chartFile) writeFileSync(chartFile, chart(own))
    results.push(...own)
  }
  if (json) console.log(JSON.stringify({ machine, effort, results }, undefined, 2))
}

function settingsOrExit(): Settings {
  try {
    return readSettings(process.argv.slice(2))
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`)
    return process.exit(2)
  }
}

const settings = settingsOrExit()
if (settings.help) console.log(USAGE)
else await run(settings)
