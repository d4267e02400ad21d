// Runs a standard helper at build time with placeholders in a call's holes, and cuts its output around them.
//
//   linkTo(‹0›, ‹1›, { class: "title" })       '<a class="title" href="', ‹1›, '">', ‹0›, '</a>'
//   classNames("tab", { active: ‹0› })         ‹0› is truthy: 'tab active'; ‹0› is falsy: 'tab'
//
// So the helper's own code stays the one place that knows its markup.
import type { Hole, LiteralCall, Primitive, Shape } from './literal-calls.js'
import type { ValueRole } from './signatures.js'

/** The roles whose value is printed, where the others choose between outputs. */
export type PrintedRole = Exclude<ValueRole, 'condition' | 'flag'>

/** A test of a hole's value. */
export type Case =
  { kind: 'equals'; value: Primitive } | { kind: 'truthy' | 'falsy' } | { kind: 'role'; role: PrintedRole }

/** Fixed text, and the indexes of the holes that are printed in it. */
export interface Output {
  pieces: (string | number)[]
  /** The helper gave `SafeHtml`, and not a string. */
  isMarkup: boolean
}

/** What a call gives, by the value of each hole in turn. A value that passes no branch goes to the general helper. */
export type Variants = Output | { hole: number; branches: { cases: Case[]; variants: Variants }[] }

type Helpers = Readonly<Record<string, unknown>>

/** Each combination of cases is a run of the helper, and may be a line of code. */
const MAX_COMBINATIONS = 32
const PLACEHOLDER = 'ViewHelpersHole'

/** A helper that reads its view gives an output that only the render can know. */
const NO_VIEW = new Proxy(
  {},
  {
    get(): never {
      throw new TypeError('There is no view at build time.')
    },
  },
)

function casesOf({ role }: Hole): Case[] {
  const equals = (value: Primitive): Case => ({ kind: 'equals', value })
  if (Array.isArray(role)) return role.map(equals)
  if (role === 'condition') return [{ kind: 'truthy' }, { kind: 'falsy' }]
  if (role === 'flag') return [true, false, undefined].map(equals)
  return role === 'count' ? [equals(1), { kind: 'role', role }] : [{ kind: 'role', role }]
}

/** Whether the role's values have no markup, and so are printed as they are. */
export function isPlainRole(role: PrintedRole): boolean {
  return role === 'className' || role === 'count'
}

/** One that must be escaped holds markup, so that it is found in the output only if the helper escaped it. */
function placeholderFor(role: PrintedRole, index: number): string {
  return isPlainRole(role) ? `${PLACEHOLDER}${index}x` : `https://${PLACEHOLDER}${index}/<&"'>`
}

function sampleOf(test: Case, index: number): unknown {
  if (test.kind === 'equals') return test.value
  if (test.kind !== 'role') return test.kind === 'truthy'
  const placeholder = placeholderFor(test.role, index)
  return test.role === 'block' ? () => placeholder : placeholder
}

function valueOfShape(shape: Shape, samples: unknown[]): unknown {
  switch (shape.kind) {
    case 'literal':
      return shape.value
    case 'hole':
      return samples[shape.index]
    case 'array':
      return shape.items.map((item) => valueOfShape(item, samples))
    case 'object':
      return Object.fromEntries(shape.entries.map(([key, value]) => [key, valueOfShape(value, samples)]))
  }
}

function run(helpers: Helpers, name: string, args: unknown[]): unknown {
  return Reflect.apply(helpers[name] as () => unknown, NO_VIEW, args)
}

function cut(pieces: Output['pieces'], placeholder: string, index: number): Output['pieces'] {
  return pieces.flatMap((piece): Output['pieces'] =>
    typeof piece === 'number' ? [piece] : piece.split(placeholder).flatMap((text, at) => (at ? [index, text] : [text])),
  )
}

/** Nothing where the helper throws, which it is left to do in the render, or does more to a value than escape it. */
function outputOf(helpers: Helpers, call: LiteralCall, chosen: Case[], isPrinted: boolean): Output | undefined {
  const samples = chosen.map(sampleOf)
  const args = call.args.map((shape) => valueOfShape(shape, samples))
  let result: unknown
  try {
    result = run(helpers, call.name, args)
  } catch {
    return undefined
  }
  const escaped = (value: unknown): string => String(run(helpers, 'safeJoin', [[value]]))
  let pieces: Output['pieces'] = [isPrinted ? escaped(result) : String(result)]
  for (const [index, test] of chosen.entries()) {
    if (test.kind === 'role') pieces = cut(pieces, escaped(placeholderFor(test.role, index)), index)
  }
  if (pieces.join('').toLowerCase().includes(PLACEHOLDER.toLowerCase())) return undefined
  return { pieces: pieces.filter((piece) => piece !== ''), isMarkup: typeof result !== 'string' }
}

/** With `isPrinted`, the outputs are what `<%= %>` prints of the helper's results. */
export function variantsOf(helpers: Helpers, call: LiteralCall, isPrinted: boolean): Variants | undefined {
  const cases = call.holes.map(casesOf)
  if (cases.reduce((product, each) => product * each.length, 1) > MAX_COMBINATIONS) return undefined
  if (JSON.stringify(call).includes(PLACEHOLDER)) return undefined

  const explore = (chosen: Case[]): Variants | undefined => {
    const hole = chosen.length
    if (hole === cases.length) return outputOf(helpers, call, chosen, isPrinted)
    const branches = new Map<string, { cases: Case[]; variants: Variants }>()
    for (const test of cases[hole] ?? []) {
      const variants = explore([...chosen, test])
      if (!variants) {
        // The cases are tested in order, so a later one would take this one's values: 1 is a count too.
        if (call.holes[hole]?.role === 'count') return undefined
        continue
      }
      const key = JSON.stringify(variants)
      branches.set(key, { cases: [...(branches.get(key)?.cases ?? []), test], variants })
    }
    return branches.size > 0 ? { hole, branches: [...branches.values()] } : undefined
  }
  return explore([])
}
