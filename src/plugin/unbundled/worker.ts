// The thread in which `useViews` runs the compiler. A render can't wait for a promise, but it can wait for a thread.
import { type MessagePort, workerData } from 'node:worker_threads'
import type { Options } from '../options.js'
import type { ViewCompiler } from './view-compiler.js'
import { ViewFolders } from './view-folders.js'

export interface WorkerData {
  port: MessagePort
  /** Its one item turns 1 once the port has an answer. */
  signal: Int32Array
}

export interface Question {
  root: string
  folders: readonly string[]
  options: Options
  /** The module to compile. With none, it catches up with the disk. */
  id?: string
  /** Nobody waits for the answer. The compiler keeps it. */
  isEarly?: boolean
}

export type Answer = { result: unknown } | { error: { message: string; stack?: string; code?: string } }

const { port, signal }: WorkerData = workerData
const compilers = new Map<string, ViewCompiler>()
// A failure to load must be answered too, or the app would wait for ever.
const loading = import('./view-compiler.js')
loading.catch(() => {})

async function answer({ id, isEarly: _, ...project }: Question): Promise<Answer> {
  try {
    const { ViewCompiler } = await loading
    const key = JSON.stringify(project)
    const compiler =
      compilers.get(key) ?? new ViewCompiler(new ViewFolders(project.root, [...project.folders]), project.options)
    compilers.set(key, compiler)
    return { result: await (id === undefined ? compiler.refresh() : compiler.compile(id)) }
  } catch (error) {
    const { message, stack, code } = error as NodeJS.ErrnoException
    return { error: { message, stack, code } }
  }
}

let turn = Promise.resolve()
port.on('message', (question: Question) => {
  turn = turn.then(async () => {
    const given = await answer(question)
    if (question.isEarly) return
    port.postMessage(given)
    Atomics.store(signal, 0, 1)
    Atomics.notify(signal, 0)
  })
})
