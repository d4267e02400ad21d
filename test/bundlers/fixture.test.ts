import { describe, expect, test } from 'vitest'
import { BUNDLERS, bundle, createProject, MODES, runNode } from '../support/index.js'
import { FIXTURE, FIXTURE_OUTPUT } from './fixture.js'

/** Text of the run-time resolver that survives a minifier. */
const RESOLVER = /modulesFor ?\(\w+,\s*\w+\)\s*\{|modulesFor\s*[:,]/

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each(MODES.flatMap((mode) => [false, true].map((minify) => ({ mode, minify }))))(
    'builds the app in $mode mode, minify: $minify',
    async ({ mode, minify }) => {
      const project = createProject(FIXTURE, 'my app (é) [1]')
      const { code, warnings } = await bundle(project, { bundler, mode, minify, strict: true })
      project.remove('.')
      const alone = createProject({ 'server.mjs': code })

      expect(await runNode('--disallow-code-generation-from-strings', alone.path('server.mjs'))).toBe(FIXTURE_OUTPUT)
      expect(warnings).toEqual([])
      expect(code).not.toMatch(/@babel|BABEL_|from\s*["']unplugin-view-helpers/)
      expect(RESOLVER.test(code)).toBe(mode === 'runtime')
    },
  )
})
