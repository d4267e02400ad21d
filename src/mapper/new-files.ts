// TypeScript watches only the files that it is told of by name, so it misses a new helper, controller or view.
import { type FSWatcher, watch } from 'node:fs'
import { foldersFrom } from '../plugin/host/folder-listing.js'
import { nearestExisting, statOf } from '../plugin/host/paths.js'

/** Long enough for a checkout or a generator to have written all of its files. */
const SETTLING_MS = 100

/** Calls `onChange` when a file is made or removed below the folders, which may be absent. Returns how to stop. */
export function watchForNewFiles(folders: string[], onChange: () => void): () => void {
  let timer: NodeJS.Timeout | undefined
  const notice = (event: string): void => {
    if (event !== 'rename') return
    clearTimeout(timer)
    timer = setTimeout(onChange, SETTLING_MS)
  }
  const watched = new Set(folders.flatMap((each) => (statOf(each) ? foldersFrom(each) : nearestExisting(each))))
  const watchers = [...watched].flatMap((folder): FSWatcher[] => {
    try {
      return [watch(folder, notice).on('error', () => {})]
    } catch {
      // The folder has just gone, or the system has no watchers left. The next save catches up.
      return []
    }
  })
  return () => {
    clearTimeout(timer)
    for (const watcher of watchers) watcher.close()
  }
}
