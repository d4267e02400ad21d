import { describe, expect, test } from 'vitest'
import { MODES, REPOSITORY, runNode } from '../support/index.js'
import { APP } from './app.js'
import { generate, RESOLUTIONS, surprises, typedProject } from './support.js'

const WITHOUT_MISTAKES = Object.fromEntries(
  Object.entries(APP).map(([file, text]) => [file, text.replace(/^.*\/\/ TS\d+$/gm, '')]),
)

describe.each(Object.entries(RESOLUTIONS))('with %s resolution', (_, resolution) => {
  test('right calls pass and wrong ones fail', async () => {
    const project = await generate(typedProject(APP, { ...resolution, declaration: true }))
    expect(surprises(project)).toEqual([])
  })

  test('right calls pass before the file exists', () => {
    expect(surprises(typedProject(WITHOUT_MISTAKES, resolution))).toEqual([])
  })
})

test('each file gives the same answers when it is checked first', async () => {
  expect(surprises(await generate(typedProject(APP)), { eachFileFirst: true })).toEqual([])
})

test('tsc itself passes the right calls, and fails on a wrong one', async () => {
  const project = await generate(
    typedProject({
      ...WITHOUT_MISTAKES,
      'wrong.ts': `import { EventsController } from './app/controllers/events_controller.js'\nEventsController.helpers.formatTime(1)`,
    }),
  )
  const failure = await runNode(`${REPOSITORY}/node_modules/typescript/bin/tsc`, '-p', project.root).catch(String)
  expect(failure.match(/\w+\.ts\(\d+,\d+\): error TS\d+/g)).toEqual(['wrong.ts(2,37): error TS2345'])
})

test('both modes write the same file', async () => {
  const project = typedProject(APP)
  const texts = []
  for (const mode of MODES) texts.push((await generate(project, { mode })).read('view-helpers.d.ts'))
  expect(texts[0]).toBe(texts[1])
  expect(texts[0]).not.toContain(project.root)
})
