// Many editors empty a file and then write it, and a formatter may write it once more. Vite's watcher reports the first
// write and drops those of the next 50 ms, so what was read in between would be served until the next save.
import { setTimeout as sleep } from 'node:timers/promises'
import type { FSWatcher } from 'vite'
import { statOf } from '../../host/paths.js'

/** By then, the watcher reports writes again. */
const RECHECK_DELAY = 100
/** A file that stays empty for this long was meant to be. */
const EMPTY_FILE_TIMEOUT = 200
const POLL_INTERVAL = 5

export class SaveTracker {
  readonly #watcher: FSWatcher
  readonly #rechecks = new Map<string, NodeJS.Timeout>()

  constructor(watcher: FSWatcher) {
    this.#watcher = watcher
  }

  /** Await it before reading a file that the watcher has reported. It reports any write that the watcher then drops. */
  async track(file: string): Promise<void> {
    await waitWhileEmpty(file)
    const seen = versionOf(file)
    const recheck = (): void => {
      this.#rechecks.delete(file)
      const current = versionOf(file)
      if (current !== undefined && current !== seen) this.#watcher.emit('change', file)
    }
    clearTimeout(this.#rechecks.get(file))
    if (seen === undefined) this.#rechecks.delete(file)
    else this.#rechecks.set(file, setTimeout(recheck, RECHECK_DELAY))
  }

  dispose(): void {
    for (const timer of this.#rechecks.values()) clearTimeout(timer)
  }
}

/** The browser would otherwise be sent to a blank page, and could miss the next reload while it loads that. */
async function waitWhileEmpty(file: string): Promise<void> {
  for (let waited = 0; waited < EMPTY_FILE_TIMEOUT && statOf(file)?.size === 0; waited += POLL_INTERVAL) {
    await sleep(POLL_INTERVAL)
  }
}

function versionOf(file: string): string | undefined {
  const stats = statOf(file)
  return stats && `${stats.ino}:${stats.size}:${stats.mtimeMs}`
}
