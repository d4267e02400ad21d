import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../support/index.js'

const MANUAL = readFileSync(join(REPOSITORY, 'docs/bundlers.md'), 'utf8')

/** The files that the manual shows: each block of code that starts with a file's name. */
export const SHOWN: Record<string, string> = Object.fromEntries(
  [...MANUAL.matchAll(/```[jt]s\n\/\/ (\S+)\n([\s\S]*?)```/g)].map(([, name, code]) => [name, code]),
)

/** What the manual says to install and to run, for each bundler. */
export const SET_UPS = [...MANUAL.matchAll(/### (\w+)\n\n```sh\nnpm install -D (.+)\n(.+)\n/g)].map(
  ([, bundler, packages, command]) => ({ bundler, packages: packages.split(' '), command }),
)
