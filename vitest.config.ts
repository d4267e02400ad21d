import { defineConfig } from 'vitest/config'

/** Suites that need more than `npm ci` gives: Chromium, and the npm registry. Each has its own script. */
const APART = ['browser', 'package']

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
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: APART.map((name) => `test/${name}/**`) },
      },
      ...APART.map((name) => ({ extends: true as const, test: { name, include: [`test/${name}/**/*.test.ts`] } })),
    ],
  },
})
