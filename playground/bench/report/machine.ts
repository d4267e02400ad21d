import { readFileSync } from 'node:fs'
import { arch, cpus, type } from 'node:os'
import { join } from 'node:path'

const PACKAGES = ['vite', 'ejs', 'eta', 'pug', 'handlebars', '@kitajs/html', 'autocannon']

export interface Machine {
  node: string
  system: string
  cpu: string
  packages: Record<string, string>
}

export function machineOf(repository: string): Machine {
  const versionOf = (name: string): string =>
    JSON.parse(readFileSync(join(repository, 'node_modules', name, 'package.json'), 'utf8')).version
  return {
    node: process.version,
    system: `${type()} ${arch()}`,
    cpu: `${cpus().length} × ${cpus()[0]?.model}`,
    packages: Object.fromEntries(PACKAGES.map((name) => [name, versionOf(name)])),
  }
}
