// released.json lists what users may rely on. A release adds to it, and nothing is ever taken out.
import { describe, expect, test } from 'vitest'
import { readArguments } from '../../src/cli/arguments.js'
import { CATALOGUE } from '../../src/diagnostics/catalogue.js'
import { View } from '../../src/runtime/view.js'
import { REPOSITORY } from '../support/index.js'
import released from './released.json' with { type: 'json' }
import { publicNamesOf } from './surface.js'

const current = {
  ...publicNamesOf(REPOSITORY),
  'members of View': Object.getOwnPropertyNames(View.prototype),
  'diagnostic codes': Object.keys(CATALOGUE),
}

describe('what was released is still there:', () => {
  test.each(Object.entries(released.names))('%s', (kind, names) => {
    expect(names.filter((name) => !current[kind]?.includes(name))).toEqual([])
  })

  test.each(released.commandLines)('view-helpers %s', (line) => {
    expect(() => readArguments(line.split(' '))).not.toThrow()
  })
})
