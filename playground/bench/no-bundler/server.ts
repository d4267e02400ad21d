// One of the app's programs, in a process of its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'

export interface Program {
  title: string
  root: string
  file: string
  environment: 'production' | 'development'
}

export interface Server {
  /** Of the app's first page. */
  url: string
  page(): Promise<string>
  stop(): Promise<void>
}

/** Resolves once it listens. */
export async function start({ title, root, file, environment }: Program): Promise<Server> {
  const child = spawn(process.execPath, [file], {
    cwd: root,
    env: { NODE_ENV: environment },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const closed = once(child, 'close')
  const [port] = await Promise.race([once(child.stdout, 'data'), closed.then(() => Promise.reject(`${title} ended.`))])
  const url = `http://127.0.0.1:${Number(port)}/shelves/0`
  return {
    url,
    async page() {
      const response = await fetch(url)
      const text = await response.text()
      if (!response.ok) throw new Error(`${title} failed:\n${text}`)
      return text
    },
    async stop() {
      child.kill()
      await closed
    },
  }
}
