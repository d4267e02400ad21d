import { defineConfig } from 'vitest/config'

export default defineConfig({
  // Most tests run a real bundler, so the limits allow for a slow, busy machine.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 240_000 },
})
