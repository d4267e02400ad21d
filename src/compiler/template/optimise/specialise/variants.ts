// Runs a standard helper at build time with placeholders in a call's holes, and cuts its output around them.
//
//   linkTo(‹0›, ‹1›, { class: "title" })       '<a class="title" href="', ‹1›, '">', ‹0›, '</a>'
//   classNames("tab", { active: ‹0› })         ‹0› is truthy: 'tab active'; ‹0› is falsy: 'tab'
//
// So the helper's own code stays the one place that knows its markup.
import type { Hole, LiteralCall, Primitive, Shape } from './literal-calls.js'
import { SHORTCUTS } from './shortcuts.js'
import type { ValueRole } from './signatures.js'

/** The roles whose value is printed, where the others choose between outputs. */
export type PrintedRole = Exclude<ValueRole, 'condition' | 'flag'>

/** A test of a hole's value. */
export type Case =
  { kind: 'equals'; value: Primitive } | { kind: 'truthy' | 'falsy' } | { kind: 'role'; role: PrintedRole }

export type Piece =
  | string
  | { kind: 'hole'; index: number }
  /** The hidden field with the request's CSRF token. */
  | { kind: 'token' }
  /** A call of a function of `helpers/specialised`. */
  | { kind: 'shortcut'; name: string; args: Shape[] }
  /** The call as it was written, whose result needs no escaping. */
  | { kind: 'general' }

export interface Output {
  pieces: Piece[]
  /** The helper gave `SafeHtml`, and not a string. */
  isMarkup: boolean
}

/** What a call gives, by the value of each hole in turn. A value that passes no branch goes to the general helper. */
export type Variants = Output | { hole: number; branches: { cases: Case[]; variants: Variants }[] }

type Helpers = Readonly<Record<string, unknown>>

/** Each combination of cases is a run of the helper, and may be a line of code. */
const MAX_COMBINATIONS = 32
const PLACEHOLDER = 'ViewHelpersPlaceholder'
const TOKEN = `${PLACEHOLDER}Token`
const TOKEN_FIELD = new RegExp(`<input [^>]*${TOKEN}[^>]*>`)
/** All that the specialised helpers read of their view, but for its assets, which a placeholder's whole URL spares. */
const SAMPLE_VIEW = { csrfToken: TOKEN }

/** Values that pass a role's guard, and that a helper might yet treat apart. The cut output must hold for them. */
const EDGE_VALUES: Partial<Record<PrintedRole, Primitive[]>> = {
  content: ['', 0],
  block: [''],
  text: ['', 0, '2030-08-23T11:30:00Z'],
  data: ['', 0, false, true],
  url: [''],
  count: [0, 2],
}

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

/** A value that passes the test. `printed` is the one to use for a role. */
function sampleOf(test: Case, printed: unknown): unknown {
  if (test.kind === 'equals') return test.value
  if (test.kind !== 'role') return test.kind === 'truthy'
  return test.role === 'block' ? () => printed : printed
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

function run(helpers: Helpers, { name, args }: LiteralCall, samples: unknown[]): unknown {
  const values = args.map((shape) => valueOfShape(shape, samples))
  return Reflect.apply(helpers[name] as () => unknown, SAMPLE_VIEW, values)
}

/** What `<%= value %>` prints. */
function escaped(helpers: Helpers, value: unknown): string {
  return String((helpers.safeJoin as (pieces: unknown[]) => unknown)([value]))
}

function cut(pieces: Piece[], found: string | RegExp, replacement: Piece): Piece[] {
  return pieces.flatMap((piece): Piece[] =>
    typeof piece === 'string' ? piece.split(found).flatMap((text, at) => (at ? [replacement, text] : [text])) : [piece],
  )
}

/** Nothing where the helper does more to a value than escape it. */
function cutOutput(helpers: Helpers, call: LiteralCall, chosen: Case[], isPrinted: boolean): Output | undefined {
  const resultWith = (printed: unknown[]): unknown => {
    const samples = chosen.map((test, index) => sampleOf(test, printed[index]))
    return run(helpers, call, samples)
  }
  const textOf = (result: unknown): string => (isPrinted ? escaped(helpers, result) : String(result))
  const roles = chosen.map((test) => (test.kind === 'role' ? test.role : undefined))

  const placeholders = roles.map((role, index) => role && placeholderFor(role, index))
  const result = resultWith(placeholders)
  let pieces: Piece[] = [textOf(result)]
  for (const [index, placeholder] of placeholders.entries()) {
    if (placeholder) pieces = cut(pieces, escaped(helpers, placeholder), { kind: 'hole', index })
  }

  const edges = roles.map((role) => (role && EDGE_VALUES[role]) ?? [])
  for (let turn = 0; edges.some((values) => turn < values.length); turn++) {
    const printed = edges.map((values, index) => values[turn] ?? placeholders[index])
    const fill = (piece: Piece): unknown =>
      typeof piece !== 'string' && piece.kind === 'hole' ? escaped(helpers, printed[piece.index]) : piece
    if (pieces.map(fill).join('') !== textOf(resultWith(printed))) return undefined
  }

  pieces = cut(pieces, TOKEN_FIELD, { kind: 'token' }).filter((piece) => piece !== '')
  const hasLeftover = pieces.join('').toLowerCase().includes(PLACEHOLDER.toLowerCase())
  return hasLeftover ? undefined : { pieces, isMarkup: typeof result !== 'string' }
}

function outputOf(helpers: Helpers, call: LiteralCall, chosen: Case[], isPrinted: boolean): Output | undefined {
  const shortcut = SHORTCUTS.get(call.name)
  try {
    if (!shortcut) return cutOutput(helpers, call, chosen, isPrinted)
    if (!isPrinted || chosen.length !== 1 || chosen[0]?.kind !== 'role') return undefined
    const piece = shortcut(call, (sample) => {
      const result = run(helpers, call, [sample])
      return { result, printed: escaped(helpers, result) }
    })
    return piece === undefined ? undefined : { pieces: [piece], isMarkup: true }
  } catch {
    // The helper is left to throw in the render, where the error has its place in the view.
    return undefined
  }
}

/** With `isPrinted`, the outputs are what `<%= %>` prints of the helper's results. */
export function variantsOf(helpers: Helpers, call: LiteralCall, isPrinted: boolean): Variants | undefined {
  const cases = call.holes.map(casesOf)
  if (cases.reduce((product, each) => product * each.length, 1) > MAX_COMBINATIONS) return undefined
  if (JSON.stringify(call.args).includes(PLACEHOLDER)) return undefined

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

export function outputsOf(variants: Variants): Output[] {
  return 'pieces' in variants ? [variants] : variants.branches.flatMap((branch) => outputsOf(branch.variants))
}
