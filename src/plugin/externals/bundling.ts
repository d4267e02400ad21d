import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { PACKAGE_NAME, RUNTIME_MODULE } from '../../compiler/host.js'
import { isInside } from '../../compiler/paths.js'
import type { PackageImport } from '../host/file-host.js'
import { packageNameOf, realPath, statOf, withSlashes } from '../host/paths.js'
import { OWN_FOLDER, OWN_MODULES } from './own-modules.js'

/**
 * What goes into the bundle whatever the bundler's externals say. Left outside, a package would load a second
 * `Controller`, and its declarations would not be compiled.
 */
export class Bundling {
  /** Installed packages that build on this one. */
  packages: ReadonlySet<string> = new Set()
  /** The user listed `/runtime` itself as external, so every entry of this package follows it. */
  runtimeIsExternal = false

  /** Takes note of the bundler's externals. A pattern that happens to match is not a wish to leave the runtime out. */
  readExternals(externals: unknown): void {
    this.runtimeIsExternal ||= [externals].flat().includes(RUNTIME_MODULE)
  }

  /** For a specifier or a resolved path. */
  requires(id: string): boolean {
    const path = withSlashes(id)
    if (OWN_MODULES.has(id) || id === PACKAGE_NAME || isInside(OWN_FOLDER, path)) return !this.runtimeIsExternal
    const name = packageNameOf(path.split('/node_modules/').at(-1) ?? path)
    return name !== undefined && this.packages.has(name)
  }
}

/** The project's installed dependencies that depend on this package, and theirs that do. */
export function dependentPackages(root: string): string[] {
  const found = new Set<string>()
  const visit = (folder: string, names: string[]): void => {
    for (const name of names) {
      const installed = found.has(name) ? undefined : findUp(folder, `node_modules/${name}`)
      const needs = installed ? dependenciesOf(installed, ['dependencies', 'peerDependencies']) : []
      if (!installed || !needs.includes(PACKAGE_NAME)) continue
      found.add(name)
      visit(realPath(installed), needs)
    }
  }
  const manifest = findUp(root, 'package.json')
  if (manifest) visit(root, dependenciesOf(posix.dirname(manifest), ['dependencies', 'devDependencies']))
  return [...found]
}

/** Those of the imported packages that hold one of the files. A linked workspace's path does not show its name. */
export function packagesHolding(files: string[], imports: PackageImport[]): string[] {
  const holds = ({ name, from }: PackageImport): boolean => {
    const installed = findUp(from, `node_modules/${name}`)
    const folder = installed && realPath(installed)
    return folder !== undefined && files.some((file) => isInside(folder, file))
  }
  return imports.filter(holds).map(({ name }) => name)
}

function findUp(folder: string, name: string): string | undefined {
  const path = posix.join(folder, name)
  if (statOf(path)) return path
  return posix.dirname(folder) === folder ? undefined : findUp(posix.dirname(folder), name)
}

function dependenciesOf(folder: string, fields: string[]): string[] {
  try {
    const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    return fields.flatMap((field) => Object.keys(manifest[field] ?? {}))
  } catch {
    // A broken package.json is for the bundler to report.
    return []
  }
}
