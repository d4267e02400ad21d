import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import type { Commands } from './protocol.js'

export interface Bundle {
  file: string
  /** The folder of the app that it was built from. */
  root: string
}

/** A bundle, running in a process of its own. */
export class Worker {
  readonly #child: ChildProcess
  readonly #ended: Promise<unknown>
  readonly #file: string

  constructor({ file, root }: Bundle) {
    const env = { ...process.env, NODE_ENV: 'production' }
    this.#file = file
    this.#child = fork(file, { cwd: root, env, execArgv: ['--expose-gc'] })
    this.#ended = once(this.#child, 'exit')
  }

  async ask<Name extends keyof Commands>(
    name: Name,
    ...args: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    this.#child.send([name, ...args])
    const answer = await Promise.race([once(this.#child, 'message'), this.#ended.then(() => undefined)])
    if (!answer) throw new Error(`${this.#file} ended before it answered "${name}".`)
    return answer[0]
  }

  async stop(): Promise<void> {
    this.#child.kill()
    await this.#ended
  }
}

/** Starts a process for each bundle, and ends them all when `use` has finished. */
export async function withWorkers<Result>(
  bundles: Bundle[],
  use: (workers: Worker[]) => Promise<Result>,
): Promise<Result> {
  const workers = bundles.map((bundle) => new Worker(bundle))
  try {
    return await use(workers)
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()))
  }
}
