// Runs the app of the `server` option in a process of its own, so that after an edit it starts afresh: no model is
// registered twice, and no timer, pool or listener is left over.
import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { url as inspectorUrl } from 'node:inspector'
import { createRequire } from 'node:module'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import type { HotPayload, ViteDevServer } from 'vite'
import { displayPath } from '../../../../compiler/paths.js'
import { serverEnded, serverIsSilent } from '../../../../diagnostics/build/set-up.js'
import { ownFile } from '../../../externals/own-modules.js'
import { SCRIPT_ID } from '../../../ids.js'
import { answerFetches, FETCH_PIPE } from '../app-process/blocking-fetch.js'
import { type AppMethods, type AppSettings, connect, type DevServerMethods } from '../app-process/messages.js'
import type { ViewSwap } from '../view-swap.js'

/** An app that takes longer to answer the dev server is stuck, or held by a debugger. */
const ANSWER_TIMEOUT = 3000
/** How long a process that is ending gets to do so. */
const EXIT_TIMEOUT = 250
/** After this long, the terminal says what a start is waiting for. */
const SLOW_START = 30_000

/** One run of the app. Its promises reject with text for the fault page. */
class Run {
  readonly port: Promise<number>
  /** Resolves with the cause. */
  readonly ended: Promise<string>
  /** It has failed to start, or has ended by itself. */
  hasFailed = false
  hasStarted = false
  readonly failedImporters = new Set<string>()
  readonly #process: ChildProcess
  readonly #app: AppMethods
  readonly #exited: Promise<unknown>
  #isStopping = false

  constructor(vite: ViteDevServer, settings: AppSettings) {
    const { logger } = vite.config
    let crash: string | undefined
    const methods: DevServerMethods = {
      invoke: async (payload) => {
        const answer: object = await vite.environments.ssr.hot.handleInvoke(payload as HotPayload)
        // The first releases of Vite 6 have shorter keys.
        const key = ['error', 'e'].find((each) => each in answer)
        if (key === undefined) return answer
        const [, importer] = payload.data.data
        if (importer) this.failedImporters.add(importer)
        // A plugin's error may hold anything else, with cycles in it.
        const { name, message, stack, code, frame, loc } = Reflect.get(answer, key)
        return { [key]: { name, message, stack, code, frame, loc } }
      },
      log: async (level, text) => logger[level](text, { timestamp: true }),
      async crash(description) {
        crash = description
      },
    }
    this.#process = fork(ownFile('plugin/bundlers/vite/app-process/main'), [JSON.stringify(settings)], {
      execArgv: inspectorUrl() === undefined ? [] : ['--inspect=0'],
      // Vite reads its shortcuts from the terminal.
      stdio: ['ignore', 'inherit', 'inherit', 'ipc', 'pipe'],
    })
    answerFetches(this.#process.stdio[FETCH_PIPE] as Duplex, (...args) => vite.environments.ssr.fetchModule(...args))
    this.#app = connect<AppMethods>(this.#process, methods, String)
    this.#exited = once(this.#process, 'close').catch(() => {})

    this.ended = this.#exited.then((): string => {
      const { exitCode, signalCode } = this.#process
      const description = crash ?? serverEnded(settings.shownPath, signalCode ?? exitCode)
      // Node has printed a crash.
      if (!this.#isStopping && crash === undefined) logger.error(description, { timestamp: true })
      this.hasFailed ||= !this.#isStopping
      return description
    })
    const started = this.#app.start().catch((description: string) => {
      logger.error(description, { timestamp: true })
      this.hasFailed = true
      void this.stop()
      return Promise.reject(description)
    })
    const slowStart = setTimeout(() => logger.warn(serverIsSilent(settings.shownPath)), SLOW_START)
    this.port = Promise.race([started, this.ended.then((description) => Promise.reject(description))]).finally(() => {
      this.hasStarted = true
      clearTimeout(slowStart)
    })
  }

  /** It rejects where the process ends first, or is stuck. */
  ask<Result>(question: (app: AppMethods) => Promise<Result>): Promise<Result> {
    const gaveUp = Promise.race([this.#exited, sleep(ANSWER_TIMEOUT, undefined, { ref: false })])
    return Promise.race([question(this.#app), gaveUp.then(() => Promise.reject('no answer'))])
  }

  /** Resolves once its ports and its locks are free. */
  async stop(): Promise<void> {
    if (!this.#isStopping) {
      this.#isStopping = true
      await this.ask((app) => app.stop()).catch(() => {})
      this.#process.kill()
      // An app may handle the signal, and wait for connections that never close.
      await Promise.race([this.#exited, sleep(EXIT_TIMEOUT, undefined, { ref: false })])
      this.#process.kill('SIGKILL')
    }
    await this.#exited
  }
}

export class AppRunner {
  readonly #vite: ViteDevServer
  readonly #settings: AppSettings
  #run: Run | undefined
  #stopped: Promise<void> = Promise.resolve()
  #isClosed = false

  constructor(vite: ViteDevServer, settings: Pick<AppSettings, 'entry' | 'assetBase' | 'applicationFile'>) {
    const { root } = vite.config
    this.#vite = vite
    this.#settings = { ...settings, root, shownPath: displayPath(root, settings.entry), runnerUrl: runnerUrlFor(root) }
  }

  get hasFailed(): boolean {
    return this.#run?.hasFailed ?? false
  }

  /** The views of the app, once it has started. */
  get views(): ViewSwap | undefined {
    const run = this.#run
    if (!run?.hasStarted || run.hasFailed) return undefined
    return { find: async () => true, replace: () => run.ask((app) => app.forgetViews()) }
  }

  /** The port of an app that has every edit so far. It rejects with the text of what keeps the app from starting. */
  async port(): Promise<number> {
    // The cure of a failure may be no edit at all, but a database that is now up.
    if (this.hasFailed) this.#stop()
    this.stopIfStale()
    await this.#stopped
    if (this.#isClosed) return Promise.reject('The dev server has closed.')
    this.#run ??= new Run(this.#vite, this.#settings)
    const run = this.#run
    await run.port.catch(() => {})
    if (!run.hasFailed) this.stopIfStale()
    return run === this.#run ? run.port : this.port()
  }

  /** Vite forgets a module's code when the module, or anything that it imports, is edited. */
  stopIfStale(): void {
    const entry = this.#vite.environments.ssr.moduleGraph.getModuleById(this.#settings.entry)
    if (this.#run?.hasStarted && !this.hasFailed && entry?.transformResult === null) this.#stop()
  }

  /** Stops the app for a change that Vite's module graph may not show, and returns whether it did. */
  async stopIfConcerned(file: string, isEdit: boolean): Promise<boolean> {
    const run = this.#run
    if (!run) return false
    const { config, environments } = this.#vite
    const isImported = environments.ssr.moduleGraph.getModulesByFile(file) !== undefined
    if (isImported && run.hasStarted && !run.hasFailed) return false
    const isCode = SCRIPT_ID.test(file) && !file.endsWith('.d.ts') && !file.startsWith(`${config.publicDir}/`)
    // An app may list a folder of routes or models, and require what it finds.
    const isConcerned =
      isImported ||
      (isCode && !isEdit) ||
      ((isCode || file.endsWith('.json')) && (await run.ask((app) => app.hasRequired(file)).catch(() => true)))
    if (isConcerned && run === this.#run) this.#stop()
    return isConcerned
  }

  /** The text for a request that the app has dropped. Most often it has crashed. */
  async explain(error: unknown): Promise<string> {
    return (await Promise.race([this.#run?.ended, sleep(EXIT_TIMEOUT)])) ?? String(error)
  }

  async close(): Promise<void> {
    this.#isClosed = true
    this.#stop()
    await this.#stopped
  }

  #stop(): void {
    if (!this.#run) return
    // Vite remembers that an import found no file until the importer is edited, but the cure may be the file.
    const { moduleGraph } = this.#vite.environments.ssr
    for (const file of this.#run.failedImporters) moduleGraph.onFileChange(file)
    this.#stopped = this.#run.stop()
    this.#run = undefined
  }
}

const require = createRequire(import.meta.url)

/** The project's Vite comes first: where this package is linked, it finds a copy of its own. */
function runnerUrlFor(root: string): string {
  return pathToFileURL(require.resolve('vite/module-runner', { paths: [root, import.meta.dirname] })).href
}
