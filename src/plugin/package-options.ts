// The options under "viewHelpers" in package.json.
import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { statOf } from './host/paths.js'

/** The closest folder, from this one up, that has a package.json and is no installed package. Failing that, the current one. */
export function packageRootOf(start: string): string {
  const from = resolve(start).replace(/[\\/]node_modules(?:[\\/].*)?$/s, '')
  for (let folder = from; folder !== dirname(folder); folder = dirname(folder)) {
    if (statOf(join(folder, 'package.json'))) return folder
  }
  return process.cwd()
}

/** Unchecked. `undefined` where there are none. */
export function readPackageOptions(root: string): unknown {
  const file = join(root, 'package.json')
  const text = statOf(file)?.isFile() ? readFileSync(file, 'utf8') : ''
  return text.includes('"viewHelpers"') ? JSON.parse(text.trim()).viewHelpers : undefined
}
