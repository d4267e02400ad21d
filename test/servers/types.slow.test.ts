import { join } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY, runNode } from '../support/index.js'

test('right calls of route helpers and of action type-check, and wrong ones do not', async () => {
  const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
  await expect(runNode(tsc, '-p', join(import.meta.dirname, 'types'))).resolves.toBe('')
})
