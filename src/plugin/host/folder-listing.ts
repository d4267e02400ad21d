import { type Dirent, readdirSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { realPath, statOf } from './paths.js'

const WALK = { ignore: ['**/node_modules/**'], expandDirectories: false }
/** Some file systems keep times no finer than this, so a folder that has just changed may change again unseen. */
const CLOCK_STEP = 2000

/** The folder and every folder below it, for bundlers that do not watch in depth. */
export function foldersFrom(folder: string): string[] {
  const below = globSync('**', { ...WALK, cwd: folder, onlyDirectories: true })
  return [folder, ...below.map((name) => `${folder}/${name.replace(/\/$/, '')}`)]
}

export function filesBelow(folder: string): string[] {
  return statOf(folder)?.isDirectory() ? globSync('**', { ...WALK, cwd: folder }).sort() : []
}

/** A folder's time changes with the names in it. `undefined` where that time can't be relied on. */
function stampOf(folder: string): string | undefined {
  const stats = statOf(folder)
  return stats && Date.now() - stats.ctimeMs > CLOCK_STEP ? `${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}

interface FolderState {
  stamp: string | undefined
  /** A folder's ends in a slash. */
  names: string[]
}

/** What a link leads to can appear or vanish while the link stays, so a folder that has one is always read again. */
function stateOf(folder: string): FolderState {
  const stamp = stampOf(folder)
  const entries = entriesOf(folder).filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
  const names = entries.flatMap((entry) => {
    const target = entry.isSymbolicLink() ? statOf(`${folder}/${entry.name}`) : entry
    return target ? entry.name + (target.isDirectory() ? '/' : '') : []
  })
  return { stamp: entries.some((entry) => entry.isSymbolicLink()) ? undefined : stamp, names }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** Of a folder and of all below it. Each is read once, since links may make a cycle. */
function statesFrom(start: string): Map<string, FolderState> {
  const states = new Map<string, FolderState>()
  const folders = new Map([[realPath(start), start]])
  for (const folder of folders.values()) {
    const state = stateOf(folder)
    states.set(folder, state)
    for (const name of state.names.filter((each) => each.endsWith('/'))) {
      const below = `${folder}/${name.slice(0, -1)}`
      const real = realPath(below)
      if (!folders.has(real)) folders.set(real, below)
    }
  }
  return states
}

/** The files below a folder. To learn that they are the same takes one `stat` of each folder, and no walk. */
export class FolderListing {
  readonly #folder: string
  #files: string[]
  /** Taken on the first update, which a single build never asks for. */
  #states: Map<string, FolderState> | undefined

  constructor(folder: string) {
    this.#folder = folder
    this.#files = filesBelow(folder)
  }

  get files(): readonly string[] {
    return this.#files
  }

  /** Catches up with the disk, and returns the files that were added or removed. */
  update(): string[] {
    if (this.#isUnchanged()) return []
    const before = new Set(this.#files)
    // The states come first, so that a change during the walk is seen next time.
    this.#states = statesFrom(this.#folder)
    this.#files = filesBelow(this.#folder)
    return [...this.#files.filter((name) => !before.delete(name)), ...before]
  }

  #isUnchanged(): boolean {
    if (!this.#states) return false
    for (const [folder, { stamp, names }] of this.#states) {
      if (stamp !== undefined && stamp === stampOf(folder)) continue
      const state = stateOf(folder)
      if (state.names.join('\0') !== names.join('\0')) return false
      this.#states.set(folder, state)
    }
    return true
  }
}
