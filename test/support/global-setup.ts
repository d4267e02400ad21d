import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { REPOSITORY, TSC } from './project.js'

/** Builds this package once, for all the tests that install it. */
export default function setUp(tests: TestProject) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'view-helpers-package-')))
  cpSync(join(REPOSITORY, 'package.json'), join(root, 'package.json'))
  symlinkSync(join(REPOSITORY, 'node_modules'), join(root, 'node_modules'))
  execFileSync(process.execPath, [TSC, '-p', REPOSITORY, '--noCheck', '--outDir', join(root, 'dist')])
  const rollup = join(REPOSITORY, 'node_modules/rollup/dist/bin/rollup')
  execFileSync(process.execPath, [rollup, '--config', join(REPOSITORY, 'rollup.config.js'), '--silent'], { cwd: root })
  tests.provide('builtPackage', root)
  return () => rmSync(root, { recursive: true })
}
