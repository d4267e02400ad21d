import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

/** Runs a program to its end and returns what it printed. A failure has all its output in the message. */
export async function run(program: string, args: string[], cwd?: string) {
  // The child must not take itself for a worker of this test run.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:VITEST|NODE_ENV$|FORCE_COLOR$)/.test(name))
  const env = { ...Object.fromEntries(inherited), NO_COLOR: '1' }
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

export function runNode(...args: string[]) {
  return run(process.execPath, args)
}
