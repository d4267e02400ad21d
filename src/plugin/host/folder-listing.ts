import { readdirSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { statOf } from './paths.js'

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

/** What a link leads to counts too, since that can appear or vanish while the link stays. */
function contentOf(folder: string): { names: string; hasLinks: boolean } {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
    const names = entries.map((entry) => {
      const target = entry.isSymbolicLink() ? statOf(`${folder}/${entry.name}`) : entry
      return `${entry.name}\0${target?.isDirectory()}`
    })
    return { names: names.join('\0'), hasLinks: entries.some((entry) => entry.isSymbolicLink()) }
  } catch {
    return { names: '', hasLinks: false }
  }
}

interface FolderState {
  stamp: string | undefined
  names: string
}

function stateOf(folder: string): FolderState {
  const stamp = stampOf(folder)
  const { names, hasLinks } = contentOf(folder)
  return { stamp: hasLinks ? undefined : stamp, names }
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
    this.#states = this.#takeStates()
    this.#files = filesBelow(this.#folder)
    return [...this.#files.filter((name) => !before.delete(name)), ...before]
  }

  /** A folder that is made meanwhile would be in its parent's names but have no state, so the walk is made twice. */
  #takeStates(): Map<string, FolderState> | undefined {
    const folders = foldersFrom(this.#folder)
    const states = new Map(folders.map((folder) => [folder, stateOf(folder)]))
    return foldersFrom(this.#folder).every((folder) => states.has(folder)) ? states : undefined
  }

  #isUnchanged(): boolean {
    if (!this.#states) return false
    for (const [folder, { stamp, names }] of this.#states) {
      if (stamp !== undefined && stamp === stampOf(folder)) continue
      const state = stateOf(folder)
      if (state.names !== names) return false
      this.#states.set(folder, state)
    }
    return true
  }
}
