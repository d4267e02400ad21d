// One measurement, in a process of its own.
import { type EditJob, timeEdits } from './dev-edit.js'
import { type BuildJob, timeBuild } from './rollup-build.js'

export type Job = { build: BuildJob } | { edit: EditJob }

const job: Job = JSON.parse(process.argv[2] ?? '')
console.log(JSON.stringify('build' in job ? await timeBuild(job.build) : await timeEdits(job.edit)))
