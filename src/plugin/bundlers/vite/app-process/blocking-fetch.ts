// Has the app's process get a module from the dev server with no promise. They exchange lines of JSON on a pipe of their
// own, since Node's channel for messages needs the event loop.
import { readSync, writeSync } from 'node:fs'
import { createInterface } from 'node:readline'
import type { Duplex } from 'node:stream'
import type { FetchResult } from 'vite/module-runner'

/** Its place in the process's `stdio`, after the three standard streams and the channel for messages. */
export const FETCH_PIPE = 4

type Question = [url: string, importer: string, options: { startOffset: number }]
type Answer = { module: FetchResult } | { error: { message: string; code?: string } }

const NEWLINE = 10

export function fetchAndWait(url: string, importer: string, startOffset: number): FetchResult {
  writeSync(FETCH_PIPE, `${JSON.stringify([url, importer, { startOffset }] satisfies Question)}\n`)
  const chunks: Buffer[] = []
  while (chunks.at(-1)?.at(-1) !== NEWLINE) {
    const chunk = Buffer.allocUnsafe(64 * 1024)
    const length = readSync(FETCH_PIPE, chunk)
    // The dev server has gone.
    if (length === 0) process.exit()
    chunks.push(chunk.subarray(0, length))
  }
  const answer: Answer = JSON.parse(Buffer.concat(chunks).toString())
  if ('error' in answer) throw Object.assign(new Error(answer.error.message), answer.error)
  return answer.module
}

/** For the dev server's end of the pipe. */
export function answerFetches(pipe: Duplex, fetchModule: (...question: Question) => Promise<FetchResult>): void {
  const lines = createInterface({ input: pipe })
  // It fails only when the process ends, which the dev server learns by itself.
  for (const each of [pipe, lines]) each.on('error', () => {})
  lines.on('line', async (line) => {
    const answer: Answer = await fetchModule(...(JSON.parse(line) as Question)).then(
      (module) => ({ module }),
      ({ message, code }) => ({ error: { message, code } }),
    )
    pipe.write(`${JSON.stringify(answer)}\n`)
  })
}
