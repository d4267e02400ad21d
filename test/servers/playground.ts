import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { BUILT_PACKAGE, createProject, type Project, REPOSITORY } from '../support/index.js'

/** The playground beside a fresh `dist`, as after `npm ci`. A test may edit it. */
export async function copyPlayground() {
  const project = createProject({ 'package.json': readFileSync(join(REPOSITORY, 'package.json')) })
  const filter = (path: string) => !/playground[\\/](?:bench|dist|node_modules|view-helpers\.d\.ts)/.test(path)
  cpSync(join(REPOSITORY, 'playground'), project.path('playground'), { recursive: true, filter })
  symlinkSync(join(REPOSITORY, 'node_modules'), project.path('node_modules'))
  cpSync(join(BUILT_PACKAGE, 'dist'), project.path('dist'), { recursive: true })
  return project
}

/** Starts one of the playground's servers on a free port, and waits for the address that it prints. */
export async function startServer(project: Project, args: string[], variables = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:VITEST|NODE_ENV$)/.test(name))
  const env = { ...Object.fromEntries(inherited), PORT: '0', NO_COLOR: '1', ...variables }
  const child = spawn(process.execPath, args, { cwd: project.root, env })
  const exited = once(child, 'exit')
  let output = ''
  const origin = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk
      const address = /(http:\/\/127\.0\.0\.1:\d+)\/?\n/.exec(output)
      if (address) resolve(address[1])
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    exited.then(() => reject(new Error(`The server stopped:\n${output}`)))
  })
  return {
    origin,
    async stop() {
      child.kill()
      await exited
    },
  }
}

export type Server = Awaited<ReturnType<typeof startServer>>
