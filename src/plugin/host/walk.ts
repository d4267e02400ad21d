// For an app's own start with no bundler, which must not wait for a library of globs to load.
import { readdirSync } from 'node:fs'
import { realPath, statOf } from './paths.js'

/** The files below a folder, relative to it and with slashes, but for dotfiles and `node_modules`. It follows links. */
export function walk(folder: string, linksFollowed: string[] = []): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const { name } = entry
    if (name.startsWith('.') || name === 'node_modules') return []
    const path = `${folder}/${name}`
    const target = entry.isSymbolicLink() && statOf(path)?.isDirectory() ? realPath(path) : undefined
    if (target === undefined && !entry.isDirectory()) return name
    // A link may lead to a folder that it is in.
    if (target !== undefined && linksFollowed.includes(target)) return []
    return walk(path, target === undefined ? linksFollowed : [...linksFollowed, target]).map(
      (each) => `${name}/${each}`,
    )
  })
}
