import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { defineConfig } from 'vitest/config'

/** What `npm test` leaves out. Each suite has its own script. */
const APART = {
  slow: ['test/**/*.slow.test.ts'],
  browser: ['test/browser/**/*.test.ts'],
  package: ['test/package/**/*.test.ts'],
}

const quick = globSync('test/**/*.test.ts', { cwd: import.meta.dirname, ignore: Object.values(APART).flat() })
// The other files share their workers, and so load the compiler and the bundlers once.
const replacingModules = quick.filter((file) =>
  /^\s*vi\.(?:mock|resetModules)\(/m.test(readFileSync(`${import.meta.dirname}/${file}`, 'utf8')),
)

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
      { name: 'unit', include: quick, exclude: replacingModules, isolate: false },
      { name: 'unit-isolated', include: replacingModules },
      { name: 'slow', include: APART.slow },
      { name: 'browser', include: APART.browser },
      { name: 'package', include: APART.package, globalSetup: ['test/package/global-setup.ts'] },
    ].map((test) => ({ extends: true as const, test })),
  },
})
