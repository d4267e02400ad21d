import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { createProject, REPOSITORY } from '../support/index.js'

const project = createProject({
  'plain.js': `export default () => 'page'`,
  'awaited.js': `export default async () => 'page'`,
  'other.js': `export default () => 'another page'`,
  'no-default.js': `export const render = () => 'page'`,
})

function compare(...files: string[]) {
  const script = join(REPOSITORY, 'playground/bench/compare.mjs')
  return spawnSync(process.execPath, [script, ...files], { cwd: project.root, encoding: 'utf8' })
}

describe('compare.mjs', () => {
  it('gives the ratio of two bundles that render the same page', () => {
    const { status, stdout } = compare('plain.js', 'awaited.js')
    expect(stdout).toMatch(/^plain\.js: .* µs.*\nawaited\.js: .* µs.*\nThe second takes [\d.]+ times as long/)
    expect(status).toBe(0)
  })

  it.each([
    [['plain.js', 'other.js'], 'render different pages'],
    [['plain.js', 'no-default.js'], 'The default export of no-default.js must be a function'],
    [['plain.js', 'absent.js'], 'absent.js failed'],
    [['plain.js'], 'Usage'],
  ])('refuses %j', (files, message) => {
    const { status, stderr } = compare(...files)
    expect(stderr).toContain(message)
    expect(status).toBe(1)
  })
})
