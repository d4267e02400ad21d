// How each helper's time grows with its input: `npm run bench:scaling [helper…]`.
// Every place in every call gets each awkward input at two sizes, alone and then together with the first argument.
import * as standard from '../../../src/helpers/index.js'
import { useStandardHelpers } from '../../../src/runtime/helper-tables/standard-helpers.js'
import { Controller, defineRoutes } from '../../../src/runtime/index.js'
import { BUILDER_CALLS, filled, HELPER_CALLS, placesIn } from '../../../test/helpers/injection/calls.js'
import { INPUTS, type Input } from './inputs.js'

/** Longer than any text that the helpers cache, or the smaller input would get an unfair start. */
const SMALL = 2500
const LARGE = 10 * SMALL
/** Linear is 10 and quadratic is 100. Caches and garbage collection account for some of the way between. */
const WORST_ALLOWED = 30
/** A ratio of shorter times than this, in milliseconds, is mostly noise. */
const SHORTEST = 0.05

type Callable = Record<string, (...args: unknown[]) => unknown>
type Invoke = (args: unknown[]) => unknown

interface Trial {
  label: string
  argumentsAt(size: number): unknown[]
}

class PagesController extends Controller {
  static override routes = defineRoutes({ event: '/events/:id', file: '/files/*path' }, { origin: 'https://a.test' })
}

const ROUTE_CALLS = Object.fromEntries(
  ['eventPath', 'eventUrl', 'filePath'].map((name) => [name, [['a', { q: 'a', anchor: 'a' }], [{ id: 1, path: 'a' }]]]),
)

useStandardHelpers(standard)
const controller = Object.assign(new PagesController(), { request: new Request('https://a.test/') })
const view = controller.helpers as unknown as Callable

const made = new Map<Input, Map<number, unknown>>()
function inputAt(input: Input, size: number): unknown {
  const bySize = made.get(input) ?? new Map([SMALL, LARGE].map((each) => [each, input(each)]))
  made.set(input, bySize)
  return bySize.get(size)
}

function trialsOf(args: unknown[]): Trial[] {
  const places = placesIn(args)
  return Object.entries(INPUTS).flatMap(([name, input]) =>
    places.flatMap((place) => {
      const alone = (size: number): unknown[] => filled(args, place, inputAt(input, size))
      const trials = [{ label: `${name} at ${place.join('.')}`, argumentsAt: alone }]
      // A separator that grows with the list makes the result itself quadratic.
      const isPair = place.length === 1 && place[0] !== '0' && !Array.isArray(args[0])
      const withFirst = (first: Input) => (size: number) => alone(size).with(0, inputAt(first, size))
      if (!isPair) return trials
      const text = INPUTS['"a"'] as Input
      return [...trials, { label: `${name} at ${place[0]}, after a long text`, argumentsAt: withFirst(text) }]
    }),
  )
}

/** In milliseconds. Unlike the clock, it stands still while other programs run. */
function processorTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function shortestTime(invoke: Invoke, args: unknown[], runs: number): number {
  let shortest = Number.POSITIVE_INFINITY
  for (let run = 0; run < runs; run++) {
    const start = processorTime()
    try {
      invoke(args)
    } catch {
      // Refusing the input takes time too.
    }
    shortest = Math.min(shortest, processorTime() - start)
  }
  return shortest
}

/** One run finds the trials that take long enough to judge. Only those that may be the worst so far are repeated. */
function worstOf(invoke: Invoke, trials: Trial[]): { ratio: number; label: string; milliseconds: number } {
  let worst = { ratio: 0, label: 'nothing takes long enough to measure', milliseconds: 0 }
  for (const { label, argumentsAt } of trials) {
    const large = argumentsAt(LARGE)
    let milliseconds = shortestTime(invoke, large, 1)
    if (milliseconds < SHORTEST) continue
    const small = argumentsAt(SMALL)
    let smallTime = shortestTime(invoke, small, 1)
    const mayBeWorst = (): boolean => milliseconds >= SHORTEST && milliseconds / smallTime > worst.ratio
    for (let round = 0; round < 12 && mayBeWorst() && milliseconds < 200; round++) {
      milliseconds = Math.min(milliseconds, shortestTime(invoke, large, 1))
      smallTime = Math.min(smallTime, shortestTime(invoke, small, 1))
    }
    if (mayBeWorst()) worst = { ratio: milliseconds / smallTime, label, milliseconds }
  }
  return worst
}

const inForm =
  (name: string): Invoke =>
  (args) =>
    view.formWith?.({ url: '/', scope: 's', model: { a: 'a' } }, (form: Callable) => form[name]?.(...args))

const subjects = [
  ...Object.entries({ ...HELPER_CALLS, ...ROUTE_CALLS }).map(([name, calls]) => ({
    name,
    calls,
    invoke: (args: unknown[]) => view[name]?.(...args),
  })),
  ...Object.entries(BUILDER_CALLS).map(([name, calls]) => ({ name: `form.${name}`, calls, invoke: inForm(name) })),
]
const wanted = process.argv.slice(2)

for (const { name, calls, invoke } of subjects) {
  if (wanted.length > 0 && !wanted.includes(name)) continue
  const { ratio, label, milliseconds } = worstOf(invoke, calls.flatMap(trialsOf))
  console.log(`${name.padEnd(32)}${ratio.toFixed(1).padStart(6)} ×${milliseconds.toFixed(2).padStart(9)} ms  ${label}`)
  if (ratio > WORST_ALLOWED) process.exitCode = 1
}
