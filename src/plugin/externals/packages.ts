// Installed and linked packages, found as Node finds them.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PACKAGE_NAME } from '../../compiler/host.js'
import { isInside } from '../../compiler/paths.js'
import type { PackageImport } from '../host/file-host.js'
import { realPath, statOf } from '../host/paths.js'

/** The real folder of the package that a file in the folder `from` would get by that name. */
export function packageFolder(name: string, from: string): string | undefined {
  const found = findUp(from, `node_modules/${name}`)
  return found && realPath(found)
}

/** The project's dependencies that depend on this package, and theirs that do. */
export function dependentPackages(root: string): PackageImport[] {
  const found = new Map<string, PackageImport>()
  const visit = (from: string, names: string[]): void => {
    for (const name of names) {
      const folder = found.has(name) ? undefined : packageFolder(name, from)
      const needs = folder ? dependenciesOf(folder, ['dependencies', 'peerDependencies']) : []
      if (!folder || !needs.includes(PACKAGE_NAME)) continue
      found.set(name, { name, from })
      visit(folder, needs)
    }
  }
  const manifest = findUp(root, 'package.json')
  if (manifest) visit(root, dependenciesOf(dirname(manifest), ['dependencies', 'devDependencies']))
  return [...found.values()]
}

/** Those of the imported packages that hold one of the files. A linked workspace's path does not show its name. */
export function packagesHolding(files: string[], imports: PackageImport[]): PackageImport[] {
  return imports.filter(({ name, from }) => {
    const folder = packageFolder(name, from)
    return folder !== undefined && files.some((file) => isInside(folder, file))
  })
}

function findUp(folder: string, name: string): string | undefined {
  const path = join(folder, name)
  if (statOf(path)) return path
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name)
}

function dependenciesOf(folder: string, fields: string[]): string[] {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return fields.flatMap((field) => Object.keys(manifest[field] ?? {}))
  } catch {
    // A broken package.json is for the bundler to report.
    return []
  }
}
