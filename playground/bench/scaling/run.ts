// How each helper's time grows with its input: `npm run bench:scaling [helper…]`.
// Every place in every call gets each awkward input at two sizes, alone and then together with the first argument.
import * as standard from '../../../src/helpers/index.js'
import { Controller, defineRoutes } from '../../../src/runtime/index.js'
import { useStandardHelpers } from '../../../src/runtime/view-class/standard-helpers.js'
import { BUILDER_CALLS, filled, HELPER_CALLS, placesIn } from '../../../test/helpers/injection/calls.js'
import { INPUTS, type Input } from './inputs.js'

/** A tenth of it is longer than any text that the helpers cache, or the smaller input would get an unfair start. */
const SIZE = 25_000
/** Linear is 10 and quadratic is 100. Caches and garbage collection account for some of the way between. */
const WORST_ALLOWED = 30
/** A higher ratio is measured again at ten times the size. */
const SUSPECT = 20
/** A ratio of shorter times than this, in milliseconds, is mostly noise. */
const SHORTEST = 0.05
const NAMES_EACH_ITEM = /^form\.(?:collectionCheckBoxes|collectionRadioButtons|fieldsFor)$/

type Callable = Record<string, (...args: unknown[]) => unknown>
type Invoke = (args: unknown[]) => unknown

interface Trial {
  label: string
  argumentsAt(size: number): unknown[]
}

interface Growth {
  ratio: number
  label: string
  /** At the larger size. */
  milliseconds: number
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
  const bySize = made.get(input) ?? new Map<number, unknown>()
  made.set(input, bySize)
  if (!bySize.has(size)) bySize.set(size, input(size))
  return bySize.get(size)
}

function trialsOf(helper: string, args: unknown[]): Trial[] {
  const places = placesIn(args)
  return Object.entries(INPUTS).flatMap(([name, input]) =>
    places.flatMap((place) => {
      const alone = (size: number): unknown[] => filled(args, place, inputAt(input, size))
      const trials = [{ label: `${name} at ${place.join('.')}`, argumentsAt: alone }]
      // A separator or a name that is written for each item of a list makes the result itself quadratic.
      const isPair = place.length === 1 && place[0] !== '0' && !Array.isArray(args[0]) && !NAMES_EACH_ITEM.test(helper)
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

function timeOf(invoke: Invoke, args: unknown[]): number {
  const start = processorTime()
  try {
    invoke(args)
  } catch {
    // Refusing the input takes time too.
  }
  return processorTime() - start
}

/** The growth from a tenth of `size` to `size`, if it exceeds `least`. It is repeated only while it seems to. */
function growthOf(invoke: Invoke, { label, argumentsAt }: Trial, size: number, least: number): Growth | undefined {
  const large = argumentsAt(size)
  let milliseconds = timeOf(invoke, large)
  if (milliseconds < SHORTEST) return undefined
  const small = argumentsAt(size / 10)
  let smallTime = timeOf(invoke, small)
  const exceeds = (): boolean => milliseconds >= SHORTEST && milliseconds / smallTime > least
  for (let round = 0; round < 12 && exceeds() && milliseconds < 500; round++) {
    milliseconds = Math.min(milliseconds, timeOf(invoke, large))
    smallTime = Math.min(smallTime, timeOf(invoke, small))
  }
  return exceeds() ? { ratio: milliseconds / smallTime, label: `${label}, size ${size}`, milliseconds } : undefined
}

function worstOf(invoke: Invoke, trials: Trial[]): Growth {
  let worst = { ratio: 0, label: 'nothing takes long enough to measure', milliseconds: 0 }
  for (const trial of trials) {
    const growth = growthOf(invoke, trial, SIZE, worst.ratio)
    // V8 has one-off steps, as where an object becomes a dictionary. Quadratic growth goes on at the next size.
    worst = (growth && growth.ratio > SUSPECT ? growthOf(invoke, trial, 10 * SIZE, worst.ratio) : growth) ?? worst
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
  const { ratio, label, milliseconds } = worstOf(
    invoke,
    calls.flatMap((args) => trialsOf(name, args)),
  )
  console.log(`${name.padEnd(32)}${ratio.toFixed(1).padStart(6)} ×${milliseconds.toFixed(2).padStart(9)} ms  ${label}`)
  if (ratio > WORST_ALLOWED) process.exitCode = 1
}
