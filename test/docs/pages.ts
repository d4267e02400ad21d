import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../support/index.js'

const README = readFileSync(join(REPOSITORY, 'README.md'), 'utf8')
const BUNDLERS_PAGE = readFileSync(join(REPOSITORY, 'docs/bundlers.md'), 'utf8')

/** Each block of code whose first line is a file's name. */
function filesShownIn(page: string): Record<string, string> {
  const blocks = page.matchAll(/^```\w+\n((?:\/\/|<%#) (\S+)(?: -%>)?\n[\s\S]*?)^```/gm)
  return Object.fromEntries([...blocks].map(([, code, name]) => [name, code]))
}

export const README_FILES = filesShownIn(README)
export const BUNDLER_FILES = filesShownIn(BUNDLERS_PAGE)

/** What the bundlers page says to install and to run, for each bundler. */
export const SET_UPS = [...BUNDLERS_PAGE.matchAll(/### (\w+)\n\n```sh\nnpm install -D (.+)\n(.+)\n/g)].map(
  ([, bundler, packages, command]) => ({ bundler, packages: packages.split(' '), command }),
)
