import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { PROGRAMS } from './programs.js'
import { filesOf } from './project.js'

const folder = join(import.meta.dirname, 'outputs')
const recorded = readdirSync(folder).flatMap((file) =>
  Object.entries(JSON.parse(readFileSync(join(folder, file), 'utf8'))).map(([name, output]) => ({
    release: file.replace('.json', ''),
    name,
    output,
  })),
)

test('every program works with some release', () => {
  expect(Object.keys(PROGRAMS).filter((name) => !recorded.some((each) => each.name === name))).toEqual([])
})

describe.each(MODES)('in %s mode', (mode) => {
  const outputs = {}
  beforeAll(async () => {
    const { exports } = await build(filesOf(Object.entries(PROGRAMS)), { mode })
    for (const name of Object.keys(PROGRAMS)) outputs[name] = await exports[name]().catch((error) => error)
  })

  test.each(recorded)('$name prints what it did with $release', ({ name, output }) => {
    expect(outputs[name]).toBe(output)
  })
})
