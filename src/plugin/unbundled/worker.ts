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

export interface Project {
  root: string
  folders: readonly string[]
  options: Options
}

/** What the app may ask of its project's compiler. */
export type Questions = Pick<ViewCompiler, 'application' | 'views' | 'refresh'>

export interface Question {
  project: Project
  method: keyof Questions
  args: unknown[]
  /** Nobody waits for the answer. The compiler keeps it. */
  isEarly?: boolean
}

export type Answer =
  { result: unknown; warnings: string[] } | { error: { message: string; stack?: string; code?: string } }

const { port, signal }: WorkerData = workerData
const compilers = new Map<string, ViewCompiler>()
// A failure to load must be answered too, or the app would wait for ever.
const loading = import('./view-compiler.js')
loading.catch(() => {})

async function answer({ project, method, args, isEarly }: Question): Promise<Answer> {
  try {
    const { ViewCompiler } = await loading
    const key = JSON.stringify(project)
    const compiler =
      compilers.get(key) ?? new ViewCompiler(new ViewFolders(project.root, [...project.folders]), project.options)
    compilers.set(key, compiler)
    const result = await Reflect.apply(compiler[method], compiler, args)
    return { result, warnings: isEarly ? [] : compiler.takeWarnings() }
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
