import { posix } from 'node:path'

/** A path as messages show it: from the root. */
export function displayPath(root: string, file: string): string {
  return posix.relative(root, file) || '.'
}

export function isInside(folder: string, file: string): boolean {
  return file.startsWith(folder.endsWith('/') ? folder : `${folder}/`)
}
