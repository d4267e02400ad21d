import { parse, serialize } from 'parse5'
import type { Bundler } from './bundle.js'
import { BASELINE, ENTRANTS, type Entrant } from './plan.js'
import { withWorkers } from './worker/process.js'

/** What each controller renders, by page. */
export type Outputs = Map<string, string[]>

/** Engines spell an escaped quote in different ways, so the hostile pages are compared as a browser reads them. */
function asParsed(html: string): string {
  return serialize(parse(html))
}

/** In a process that is never timed, so that hostile values teach the optimiser nothing. */
export async function outputsOf(bundler: Bundler, entrant: Entrant, controllers: number): Promise<Outputs> {
  const bundle = await bundler.bundle(entrant, { controllers, extraHelpers: 0 })
  const outputs: Outputs = new Map()
  await withWorkers([bundle], async (workers) => {
    for (const worker of workers) {
      for (const page of entrant.pages) {
        outputs.set(page, await worker.ask('outputs', page, 'ordinary'))
        outputs.set(`${page}, with hostile data`, (await worker.ask('outputs', page, 'hostile')).map(asParsed))
      }
    }
  })
  return outputs
}

/** Throws unless every controller of every entrant renders what the hand-written code does. */
export async function checkOutputs(bundler: Bundler, entrants: Entrant[], controllers: number): Promise<void> {
  const baseline = ENTRANTS.find(({ name }) => name === BASELINE) as Entrant
  const expected = await outputsOf(bundler, baseline, controllers)
  for (const entrant of entrants) {
    for (const [page, outputs] of await outputsOf(bundler, entrant, controllers)) {
      const wanted = expected.get(page)?.[0]
      const wrong = outputs.find((output) => output !== wanted)
      if (wrong !== undefined) {
        throw new Error(
          `${entrant.name} differs from ${BASELINE} on "${page}".\nExpected: ${wanted}\nReceived: ${wrong}`,
        )
      }
    }
  }
}
