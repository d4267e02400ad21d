import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { requestsPerSecond } from '../load.js'
import { type Summary, summarise } from '../statistics.js'
import { type Sample, sampleRounds } from '../turns.js'
import { type Program, start } from './server.js'

const WARM_UP = 3000
const ROUND = 300
const WARM_UP_EDITS = 2
/** As between a person's edits, the process goes idle. */
const PAUSE = 1000

async function inTurns(samplers: Sample[], rounds: number): Promise<Summary[]> {
  return (await sampleRounds(samplers, rounds)).map(summarise)
}

/** Milliseconds from the start of the process until its first page has come. All must give the same page. */
export function timeFirstPages(programs: Program[], rounds: number): Promise<Summary[]> {
  let expected: string | undefined
  const samplers = programs.map((program) => async () => {
    const began = performance.now()
    const server = await start(program)
    const page = await server.page()
    const time = performance.now() - began
    await server.stop()
    expected ??= page
    if (page !== expected) throw new Error(`${program.title} gives another page:\n${page}`)
    return time
  })
  return inTurns(samplers, rounds)
}

export async function countRequests(programs: Program[], rounds: number): Promise<Summary[]> {
  const servers = await Promise.all(programs.map(start))
  for (const { url } of servers) await requestsPerSecond(url, WARM_UP)
  const samplers = servers.map((server) => () => requestsPerSecond(server.url, ROUND))
  return inTurns(samplers, rounds).finally(() => Promise.all(servers.map((server) => server.stop())))
}

/** Milliseconds from the save of the page's view until the page has come. */
export async function timeEdits(programs: Program[], rounds: number): Promise<Summary[]> {
  const servers = await Promise.all(programs.map(start))
  for (const server of servers) await server.page()
  const samplers = servers.map((server, index) => {
    const file = join((programs[index] as Program).root, 'views/shelf0/index.ejs')
    const original = readFileSync(file, 'utf8')
    let edits = 0
    return async () => {
      await setTimeout(PAUSE)
      const began = performance.now()
      writeFileSync(file, `${original}edit ${++edits}`)
      const page = await server.page()
      if (!page.endsWith(`edit ${edits}`)) throw new Error(`The page does not show edit ${edits}:\n${page}`)
      return performance.now() - began
    }
  })
  await inTurns(samplers, WARM_UP_EDITS)
  return inTurns(samplers, rounds).finally(() => Promise.all(servers.map((server) => server.stop())))
}
