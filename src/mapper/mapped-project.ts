import { createHash } from 'node:crypto'
import { utimesSync } from 'node:fs'
import { cannotOpenProject } from '../diagnostics/type-check.js'
import { realPath, statOf } from '../plugin/host/paths.js'
import type { Session } from '../plugin/session.js'
import { watchForNewFiles } from './new-files.js'
import { CODES, EMPTY_MODULE, type OpenProjectResult, type TransformResult, transformResultOf } from './protocol.js'
import { type OpenSession, Settings } from './settings.js'
import { type Snapshot, takeSnapshot } from './snapshot.js'

/** Requests closer together than this are one batch, for which the disk is looked at once. */
const BATCH_MS = 250

function mapFile({ entries, modules }: Snapshot, file: string, content: string): TransformResult {
  const entry = entries.get(file)
  return entry ? transformResultOf(modules.of(entry, content), content) : EMPTY_MODULE
}

/** An error with no code is a fault in this package, which its stack helps to report. */
function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  return 'code' in error ? cannotOpenProject(error.message) : `${error.stack}`
}

/** The views of one tsconfig.json, kept up to date with the disk. */
export class MappedProject {
  readonly #settings: Settings
  #opened: (OpenSession & { configStamp: string }) | undefined
  #snapshot: Promise<Snapshot> | undefined
  /** What TypeScript was last given for each view, and from which text, which may be unsaved. */
  readonly #served = new Map<string, { content: string; text: string }>()
  #identity: string | undefined
  #lastRequest = 0
  #stopWatching: (() => void) | undefined

  constructor(tsconfig: string, options: unknown) {
    this.#settings = new Settings(tsconfig, options)
  }

  async open(): Promise<OpenProjectResult> {
    const configFiles = this.#settings.configFiles()
    try {
      const session = await this.#sessionFor(configFiles)
      // Before the disk is read, so that no file is made in between.
      this.#watch(session)
      const snapshot = await this.#catchUp(session)
      if (this.#identity === undefined || this.#isBehind(snapshot)) this.#identity = this.#identityOf(snapshot)
      return { configIdentity: this.#identity, watchedFiles: [...configFiles, ...snapshot.files] }
    } catch (error) {
      // TypeScript shows no reason for a request that fails.
      const messageText = reasonOf(error)
      this.#identity = undefined
      const optionDiagnostics = [{ path: [], messageText, code: CODES.badSetUp }]
      return { configIdentity: messageText, watchedFiles: configFiles, optionDiagnostics }
    } finally {
      this.#lastRequest = performance.now()
    }
  }

  close(): void {
    this.#stopWatching?.()
  }

  async transform(fileName: string, content: string): Promise<TransformResult> {
    if (!this.#opened) return EMPTY_MODULE
    const file = realPath(fileName)
    const { session } = this.#opened
    const known = performance.now() - this.#lastRequest < BATCH_MS ? await this.#snapshot : undefined
    const isNewView = session.isView(file) && !known?.entries.has(file)
    const snapshot = known && !isNewView ? known : await this.#catchUp(session)
    const result = mapFile(snapshot, file, content)
    this.#served.set(file, { content, text: result.text })
    this.#lastRequest = performance.now()
    return result
  }

  /** A new identity has every view mapped and checked again, so most saves should keep the old one. */
  #isBehind(snapshot: Snapshot): boolean {
    return [...this.#served].some(([file, { content, text }]) => mapFile(snapshot, file, content).text !== text)
  }

  /** The first one depends on the files alone, since an incremental build keeps it from run to run. */
  #identityOf({ entries, modules }: Snapshot): string {
    this.#served.clear()
    const hash = createHash('sha256').update(this.#identity ?? '')
    for (const entry of entries.values()) hash.update(modules.of(entry).text)
    return hash.digest('hex')
  }

  async #sessionFor(configFiles: string[]): Promise<Session> {
    const configStamp = configFiles.map((file) => `${file} ${statOf(file)?.mtimeMs}`).join()
    if (this.#opened?.configStamp !== configStamp) {
      this.#opened?.release()
      this.#opened = undefined
      this.#snapshot = undefined
      this.#opened = { ...(await this.#settings.open()), configStamp }
    }
    return this.#opened.session
  }

  async #catchUp(session: Session): Promise<Snapshot> {
    const typesFile = (await this.#snapshot?.catch(() => undefined))?.typesFile
    const hasLostTypes = typesFile !== undefined && !statOf(typesFile)
    if (session.refresh().length > 0 || hasLostTypes || !this.#snapshot) this.#snapshot = takeSnapshot(session)
    return this.#snapshot
  }

  /** TypeScript watches the generated types, so touching them has it open the project anew. */
  #watch(session: Session): void {
    const { dts } = session.options
    this.close()
    if (dts === false) return
    const announce = async (): Promise<void> => {
      // The new file may be a folder, which needs a watcher of its own.
      this.#watch(session)
      if (this.#isBehind(await this.#catchUp(session))) utimesSync(dts, new Date(), new Date())
    }
    this.#stopWatching = watchForNewFiles(session.folders, () => announce().catch(console.error))
  }
}
