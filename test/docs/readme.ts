import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../support/index.js'

const README = readFileSync(join(REPOSITORY, 'README.md'), 'utf8')

/** The files that the README shows: each block of code that starts with a file's name. */
export const README_FILES: Record<string, string> = Object.fromEntries(
  [...README.matchAll(/^```\w+\n((?:\/\/|<%#) (\S+)[\s\S]*?)^```/gm)].map(([, code, name]) => [name, code]),
)
