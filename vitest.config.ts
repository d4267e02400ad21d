import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { defineConfig } from 'vitest/config'

/** What `npm test` leaves out. Each suite has its own script. */
const APART = {
  // These run every bundler, TypeScript's checker, watchers or child processes.
  slow: ['test/**/*.slow.test.ts', 'test/{bench,bundlers,recipes,typecheck,types}/**/*.test.ts'],
  browser: ['test/browser/**/*.test.ts'],
  package: ['test/package/**/*.test.ts'],
}

const REPLACES_MODULES = /^\s*vi\.(?:mock|resetModules|stubGlobal)\(/m

/** Files share their workers, and so load the compiler and the bundlers once, unless they need modules of their own. */
function sharingWorkers(name: string, patterns: string[], ignore: string[]) {
  const files = globSync(patterns, { cwd: import.meta.dirname, ignore })
  const isolated = files.filter((file) => REPLACES_MODULES.test(readFileSync(`${import.meta.dirname}/${file}`, 'utf8')))
  return [
    { name, include: files, exclude: isolated, isolate: false },
    { name: `${name}-isolated`, include: isolated },
  ]
}

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/setup.ts'],
    experimental: { fsModuleCache: true },
    // Node itself runs the bundles that tests build.
    server: { deps: { external: [/\/\.out\//] } },
    // Most tests run a real bundler, so the limits allow for a slow, busy machine.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      ...sharingWorkers('unit', ['test/**/*.test.ts'], Object.values(APART).flat()),
      ...sharingWorkers('slow', APART.slow, []),
      { name: 'browser', include: APART.browser },
      { name: 'package', include: APART.package, globalSetup: ['test/package/global-setup.ts'] },
    ].map((test) => ({ extends: true as const, test })),
  },
})
