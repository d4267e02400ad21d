#!/usr/bin/env node
import { run } from '../cli/run.js'

const { stdout, stderr } = process
const print = stdout.write.bind(stdout)
// Whatever a bundler's config prints must not end up in the JSON.
stdout.write = stderr.write.bind(stderr)
// A reader such as `head` may leave early.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const exitCode = await run(process.argv.slice(2), {
  out: (text) => print(`${text}\n`),
  error: (text) => stderr.write(`${text}\n`),
})
// A config may have left a watcher or a timer running.
print('', () => stderr.write('', () => process.exit(exitCode)))
