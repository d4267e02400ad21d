// Asks the compiler, which runs in a thread of its own, and waits for its answer. The app's own loaders, such as tsx,
// never see the compiler's modules, and it loads while the app starts.
import type { MessagePort, Worker } from 'node:worker_threads'
import { compilerIsMissing, compilerIsSilent } from '../diagnostics/build/set-up.js'
import { ownFile } from '../plugin/externals/own-modules.js'
import { statOf } from '../plugin/host/paths.js'
import type { Answer, Project, Question, Questions, WorkerData } from '../plugin/unbundled/worker.js'

/** Only a thread that has died, as from lack of memory, takes so long. */
const TIMEOUT = 120_000

/** Not imported, since a start from a build has no use for it. */
const threads = (): typeof import('node:worker_threads') => process.getBuiltinModule('node:worker_threads')

let thread: { worker: Worker; port: MessagePort; signal: Int32Array } | undefined

export function startCompiler(): NonNullable<typeof thread> {
  if (thread) return thread
  const file = ownFile('plugin/unbundled/worker')
  if (!statOf(file)) compilerIsMissing()
  const { MessageChannel, Worker } = threads()
  const { port1, port2 } = new MessageChannel()
  const workerData: WorkerData = { port: port2, signal: new Int32Array(new SharedArrayBuffer(4)) }
  const worker = new Worker(file, { workerData, transferList: [port2], execArgv: [] })
  worker.unref()
  thread = { worker, port: port1, signal: workerData.signal }
  return thread
}

/** Has the compiler list the views while the app does something else. */
export function prepareCompiler(project: Project): void {
  startCompiler().port.postMessage({ project, method: 'application', args: [], isEarly: true } satisfies Question)
}

export function askCompiler<Method extends keyof Questions>(
  project: Project,
  method: Method,
  ...args: Parameters<Questions[Method]>
): Awaited<ReturnType<Questions[Method]>> {
  const { worker, port, signal } = startCompiler()
  Atomics.store(signal, 0, 0)
  port.postMessage({ project, method, args } satisfies Question)
  if (Atomics.wait(signal, 0, 0, TIMEOUT) === 'timed-out') {
    void worker.terminate()
    thread = undefined
    compilerIsSilent()
  }
  const answer: Answer = threads().receiveMessageOnPort(port)?.message
  if ('error' in answer) throw Object.assign(new Error(answer.error.message), answer.error)
  for (const warning of answer.warnings) process.emitWarning(warning)
  return answer.result as Awaited<ReturnType<Questions[Method]>>
}
