// Times two builds of your own app against each other. It needs only Node, so copy it anywhere.
//
//   node compare.mjs dist/compiled/bench.js dist/runtime/bench.js
//
// Each bundle's default export renders one page with a new controller, and returns its text or a promise of it.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath, pathToFileURL } from 'node:url'

const PROCESSES = 3
const ROUNDS = 7
const WARM_UP_MS = 400
const ROUND_MS = 50

/** Microseconds per render. */
async function time(render, milliseconds) {
  const start = performance.now()
  let count = 0
  let elapsed = 0
  for (let batch = 1; elapsed < milliseconds; batch = Math.ceil(count / 8)) {
    for (let index = 0; index < batch; index++) {
      const page = render()
      // V8 puts off joining strings until something reads the result.
      Buffer.byteLength(typeof page === 'string' ? page : await page)
    }
    count += batch
    elapsed = performance.now() - start
  }
  return (elapsed * 1000) / count
}

async function answerFor(file) {
  const { default: render } = await import(pathToFileURL(file).href)
  const page = typeof render === 'function' ? await render() : undefined
  if (typeof page !== 'string') throw new Error(`The default export of ${file} must be a function that gives a string.`)
  process.on('message', async (milliseconds) => process.send(milliseconds ? await time(render, milliseconds) : page))
  process.on('disconnect', () => process.exit())
  process.send('loaded')
}

function start(file) {
  const env = { ...process.env, NODE_ENV: 'production' }
  const child = fork(fileURLToPath(import.meta.url), [file], { env })
  const ended = once(child, 'exit').then(() => undefined)
  const answer = async () => {
    const message = await Promise.race([once(child, 'message'), ended])
    if (!message) throw new Error(`${file} failed.`)
    return message[0]
  }
  const ask = (milliseconds) => {
    child.send(milliseconds)
    return answer()
  }
  return { loaded: answer(), page: () => ask(0), time: ask, stop: () => child.kill() }
}

/** Adds a sample for each round to each list, from a fresh pair of processes. */
async function takeSamples(files, samples) {
  const workers = files.map(start)
  try {
    await Promise.all(workers.map(({ loaded }) => loaded))
    if ((await workers[0].page()) !== (await workers[1].page())) {
      throw new Error('The two bundles render different pages. Fix the data, the clock and any random tokens.')
    }
    for (const worker of workers) await worker.time(WARM_UP_MS)
    for (let round = 0; round < ROUNDS; round++) {
      for (const index of round % 2 ? [1, 0] : [0, 1]) samples[index].push(await workers[index].time(ROUND_MS))
    }
  } finally {
    for (const worker of workers) worker.stop()
  }
}

async function compare(files) {
  if (files.length !== 2) throw new Error('Usage: node compare.mjs <one bundle> <another bundle>')
  const samples = [[], []]
  for (let pair = 0; pair < PROCESSES; pair++) await takeSamples(files, samples)
  const medians = samples.map((own, index) => {
    own.sort((a, b) => a - b)
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) => own[Math.round(share * (own.length - 1))])
    console.log(`${files[index]}: ${median.toFixed(2)} µs (quartiles ${low.toFixed(2)} to ${high.toFixed(2)})`)
    return median
  })
  console.log(`The second takes ${(medians[1] / medians[0]).toFixed(2)} times as long as the first.`)
}

const files = process.argv.slice(2)
if (process.send) {
  await answerFor(files[0])
} else {
  await compare(files).catch(({ message }) => {
    console.error(message)
    process.exitCode = 1
  })
}
