import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createProject, REPOSITORY } from '../support/project.js'
import { run } from '../support/run.js'

/** The working tree as a git repository of its own, and its tarball. The checkout is not touched. */
export async function packSource() {
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], REPOSITORY)
  const names = listed.split('\0').filter((name) => name && existsSync(join(REPOSITORY, name)))
  const copy = createProject(Object.fromEntries(names.map((name) => [name, readFileSync(join(REPOSITORY, name))])))
  const git = (...args: string[]) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], copy.root)
  await git('init', '--quiet')
  await git('add', '.')
  await git('commit', '--quiet', '--no-gpg-sign', '--message=Copy')

  symlinkSync(join(REPOSITORY, 'node_modules'), copy.path('node_modules'))
  const tarball = (await run('npm', ['pack', '--silent'], copy.root)).trim().split('\n').at(-1)
  const commit = (await git('rev-parse', 'HEAD')).trim()
  return { tarball: copy.path(tarball), commit, gitUrl: `git+${pathToFileURL(copy.root)}` }
}

/** A program that this repository has installed. */
export function tool(name: string) {
  return join(REPOSITORY, 'node_modules/.bin', name)
}

/** A package at the version that this repository has installed, or at its newest where it has none. */
export function pinned(name: string) {
  const manifest = join(REPOSITORY, 'node_modules', name, 'package.json')
  return existsSync(manifest) ? `${name}@${JSON.parse(readFileSync(manifest, 'utf8')).version}` : name
}
