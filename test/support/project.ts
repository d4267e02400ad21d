import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export type Files = Record<string, string | Uint8Array>

export const REPOSITORY = join(import.meta.dirname, '../..')

export const TSC = join(REPOSITORY, 'node_modules/typescript-7/bin/tsc')

const folders: string[] = []

/** A project in a temporary folder, which is removed when the test file ends. */
export class Project {
  readonly root: string

  constructor(files: Files, name = 'project') {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'view-helpers-')))
    folders.push(folder)
    this.root = join(folder, name)
    this.write({ 'package.json': '{ "type": "module" }', ...files })
  }

  path(file: string) {
    return join(this.root, file)
  }

  read(file: string) {
    return readFileSync(this.path(file), 'utf8')
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true })
      writeFileSync(this.path(file), content)
    }
  }

  remove(...files: string[]) {
    for (const file of files) rmSync(this.path(file), { recursive: true })
  }

  /** Makes `link` a symlink to `target`. Both are relative to the root. */
  symlink(link: string, target: string) {
    mkdirSync(dirname(this.path(link)), { recursive: true })
    symlinkSync(this.path(target), this.path(link))
  }

  /** Lets the project import packages that this repository has installed. */
  use(...packages: string[]) {
    for (const name of packages) {
      const link = this.path(`node_modules/${name}`)
      mkdirSync(dirname(link), { recursive: true })
      symlinkSync(join(REPOSITORY, 'node_modules', name), link)
    }
    return this
  }
}

export function createProject(files: Files, name?: string) {
  return new Project(files, name)
}

export function removeProjects() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
}
