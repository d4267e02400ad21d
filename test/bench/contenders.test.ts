import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { Bundler, PEERS } from '../../playground/bench/bundle.js'
import { checkOutputs, checkServers, outputsOf } from '../../playground/bench/check.js'
import { ENTRANTS } from '../../playground/bench/plan.js'
import { ATTACK } from '../../playground/bench/worker/data.js'
import viewHelpers from '../../src/entries/vite.js'
import { createProject, REPOSITORY } from '../support/index.js'

const project = createProject({}).use(...PEERS)
const bundler = new Bundler({ source: join(REPOSITORY, 'playground/bench'), output: project.root, plugin: viewHelpers })
const CONTROLLERS = 2

describe("the benchmark's contenders", () => {
  it('all render the same pages', async () => {
    await expect(checkOutputs(bundler, ENTRANTS, CONTROLLERS)).resolves.toBeUndefined()
  })

  it('serve the same page through Express and Fastify', async () => {
    await expect(checkServers(bundler, ENTRANTS, CONTROLLERS)).resolves.toBeUndefined()
  })

  it('render 50 rows for each controller, and escape hostile values', async () => {
    const outputs = await outputsOf(bundler, ENTRANTS[0], CONTROLLERS)
    expect(outputs.get('page').map((page) => page.match(/<tr>/g).length)).toEqual([50, 50])
    expect(outputs.get('helper')[0]).toBe('0,4096,8192,')
    const [hostile] = outputs.get('page, with hostile data')
    expect(hostile).toContain('<td>"&gt;&lt;script&gt; Jan ')
    expect(hostile).not.toContain(ATTACK)
  })

  it('are refused where one skips the escaping of a value that is typed as a number', async () => {
    const file = `app-${CONTROLLERS}-0/contenders/careless.ts`
    await bundler.bundle(ENTRANTS[0], { controllers: CONTROLLERS, extraHelpers: 0 })
    const careful = project.read(file.replace('careless', 'hand-written'))
    project.write({ [file]: careful.replace('escaped(eventPath(event))', 'eventPath(event)') })
    const careless = { name: 'careless', module: 'careless', pages: ['page'] }
    await expect(checkOutputs(bundler, [careless], CONTROLLERS)).rejects.toThrow('"page, with hostile data"')
  })
})
