// What `view-helpers build` writes. It is one file, put in place in one step, so no process ever reads half a build.
import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { statOf } from '../host/paths.js'
import { walk } from '../host/walk.js'
import type { Options } from '../options.js'
import type { ModulesById, ViewsApplication } from './compiled.js'

export const BUILD_FILE = 'view-helpers.build.json'

/** Paths are from the root. */
export interface Build {
  /** This package's, whose runtime the modules call. */
  version: string
  /** Those in package.json. */
  options: Options
  folders: string[]
  /** The views' files. */
  listing: string[]
  /** Of each file that the compiler read. */
  hashes: Record<string, string>
  application: ViewsApplication
  modules: ModulesById
}

/** Empty where there is no such file. */
export function hashOf(file: string): string {
  try {
    return hash('sha1', readFileSync(file), 'base64url')
  } catch {
    return ''
  }
}

export function listViews(root: string, folders: string[], extensions: readonly string[] = ['.ejs']): string[] {
  const isView = (path: string): boolean => extensions.some((each) => path.endsWith(each))
  const viewsIn = (folder: string): string[] =>
    walk(posix.join(root, folder))
      .filter(isView)
      .map((path) => posix.join(folder, path))
  return folders
    .filter((folder) => statOf(posix.join(root, folder)))
    .flatMap(viewsIn)
    .sort()
}

/** A file that differs from what was built. `listing` has the views that are there now. */
export function changedSource(root: string, build: Build, listing: string[]): string | undefined {
  const built = new Set(build.listing)
  const added = listing.find((path) => !built.delete(path))
  const isEdited = ([path, before]: [string, string]): boolean => ![before, ''].includes(hashOf(posix.join(root, path)))
  return added ?? [...built][0] ?? Object.entries(build.hashes).find(isEdited)?.[0]
}
