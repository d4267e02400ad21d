import { parse, serialize } from 'parse5'
import type { Bundler } from './bundle.js'
import { BASELINE, ENTRANTS, type Entrant, FRAMEWORKS } from './plan.js'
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

/** Throws unless every server answers with the same page. */
export async function checkServers(bundler: Bundler, entrants: Entrant[], controllers: number): Promise<void> {
  const pages = new Set<string>()
  for (const entrant of entrants.filter(({ routes }) => routes)) {
    await withWorkers([await bundler.bundle(entrant, { controllers, extraHelpers: 0 })], async (workers) => {
      for (const worker of workers) {
        for (const framework of FRAMEWORKS) {
          const response = await fetch(`http://127.0.0.1:${await worker.ask('listen', framework)}/`)
          const page = await response.text()
          if (!response.ok || pages.add(page).size > 1) {
            throw new Error(`${entrant.name} answers with another page through ${framework}:\n${page}`)
          }
        }
      }
    })
  }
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
