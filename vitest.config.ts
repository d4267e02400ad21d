import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Node itself runs the bundles that tests build.
    server: { deps: { external: [/\/\.out\//] } },
    // Most tests run a real bundler, so the limits allow for a slow, busy machine.
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
})
