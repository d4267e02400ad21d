// Runs a standard helper at build time with placeholders in a call's holes, and cuts its output around them.
//
//   linkTo(‹0›, ‹1›, { class: "title" })       '<a class="title" href="', ‹1›, '">', ‹0›, '</a>'
//   classNames("tab", { active: ‹0› })         ‹0› is truthy: 'tab active'; ‹0› is falsy: 'tab'
//   form.label("title")                        '<label for="', ‹id›, '">Title</label>'
//
// So the helper's own code stays the one place that knows its markup.
import type { Primitive } from './literal-calls.js'
import type { CallShape, Case, PrintedRole, Shape } from './shapes.js'
import { SHORTCUTS, type ShortcutPiece } from './shortcuts.js'

export type Piece =
  | string
  | { kind: 'hole'; index: number; role: PrintedRole }
  /** The hidden field with the request's CSRF token. */
  | { kind: 'token' }
  /** The `name` and the `id` that a form gives the call's field. */
  | { kind: 'name' | 'id' }
  | ShortcutPiece

export interface Output {
  pieces: Piece[]
  /** The helper gave `SafeHtml`, and not a string. */
  isMarkup: boolean
}

/** What a call gives, by the value of each hole in turn. A value that passes no branch goes to the general helper. */
export type Variants = Output | { hole: number; branches: { cases: Case[]; variants: Variants }[] }

type Helpers = Readonly<Record<string, unknown>>

type Method = (...args: unknown[]) => unknown

/** One word in lower case, so that it is still found where a helper has made words or an id of it. */
const PLACEHOLDER = 'viewhelpersplaceholder'
const SCOPE = `${PLACEHOLDER}scope`
const TOKEN = `${PLACEHOLDER}token`
/** What such a field shows depends on the request's time zone. */
const DATE_FIELD = / type="(?:date|time|month|week)/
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

/** Whether the role's values have no markup, and so are printed as they are. */
export function isPlainRole(role: PrintedRole): boolean {
  return role === 'className' || role === 'count'
}

/** One that must be escaped holds markup, so that it is found in the output only if the helper escaped it. */
function placeholderFor(role: PrintedRole, index: number): string {
  return isPlainRole(role) ? `${PLACEHOLDER}${index}X` : `https://${PLACEHOLDER}${index}X/<&"'>`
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

/** A builder's method is called in a form whose record has the last sample as its field's value. */
function run(helpers: Helpers, { name, builder, args, holes }: CallShape, samples: unknown[]): unknown {
  const values = args.map((shape) => valueOfShape(shape, samples))
  if (!builder) return Reflect.apply(helpers[name] as Method, SAMPLE_VIEW, values)
  const model = { [builder.field ?? '']: holes.at(-1)?.source ? undefined : samples.at(-1) }
  let result: unknown
  const block = (form: Record<string, Method>): void => {
    result = form[name]?.(...values)
  }
  Reflect.apply(helpers[builder.helper] as Method, SAMPLE_VIEW, [{ url: '/', scope: SCOPE, model }, block])
  return result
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

function cutNames(helpers: Helpers, call: CallShape, pieces: Piece[]): Piece[] {
  if (call.builder?.field === undefined) return pieces
  const args: Shape[] = [{ kind: 'literal', value: call.builder.field }]
  const askedOf = (name: string): string => escaped(helpers, run(helpers, { ...call, name, args }, []))
  return cut(cut(pieces, askedOf('fieldName'), { kind: 'name' }), askedOf('fieldId'), { kind: 'id' })
}

/** Nothing where the helper does more to a value than escape it. */
function cutOutput(helpers: Helpers, call: CallShape, chosen: Case[], isPrinted: boolean): Output | undefined {
  const resultWith = (printed: unknown[]): unknown => {
    const samples = chosen.map((test, index) => sampleOf(test, printed[index]))
    return run(helpers, call, samples)
  }
  const textOf = (result: unknown): string => (isPrinted ? escaped(helpers, result) : String(result))
  const roles = chosen.map((test) => (test.kind === 'role' ? test.role : undefined))

  const placeholders = roles.map((role, index) => role && placeholderFor(role, index))
  const result = resultWith(placeholders)
  let pieces: Piece[] = [textOf(result)]
  for (const [index, role] of roles.entries()) {
    if (role) pieces = cut(pieces, escaped(helpers, placeholders[index]), { kind: 'hole', index, role })
  }

  const edges = roles.map((role) => (role && EDGE_VALUES[role]) ?? [])
  for (let turn = 0; edges.some((values) => turn < values.length); turn++) {
    const printed = edges.map((values, index) => values[turn] ?? placeholders[index])
    const fill = (piece: Piece): unknown =>
      typeof piece !== 'string' && piece.kind === 'hole' ? escaped(helpers, printed[piece.index]) : piece
    if (pieces.map(fill).join('') !== textOf(resultWith(printed))) return undefined
  }

  pieces = cutNames(helpers, call, cut(pieces, TOKEN_FIELD, { kind: 'token' })).filter((piece) => piece !== '')
  const fixed = pieces.join('').toLowerCase()
  return fixed.includes(PLACEHOLDER) || DATE_FIELD.test(fixed)
    ? undefined
    : { pieces, isMarkup: typeof result !== 'string' }
}

function outputOf(helpers: Helpers, call: CallShape, chosen: Case[], isPrinted: boolean): Output | undefined {
  const [first] = chosen
  const shortcut = first?.kind === 'role' ? SHORTCUTS[first.role] : undefined
  try {
    if (!shortcut) return cutOutput(helpers, call, chosen, isPrinted)
    if (!isPrinted || chosen.length > 1) return undefined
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
export function variantsOf(helpers: Helpers, call: CallShape, isPrinted: boolean): Variants | undefined {
  if (JSON.stringify([call.args, call.holes]).toLowerCase().includes(PLACEHOLDER)) return undefined
  const cases = call.holes.map((hole) => hole.cases)

  const explore = (chosen: Case[]): Variants | undefined => {
    const hole = chosen.length
    if (hole === cases.length) return outputOf(helpers, call, chosen, isPrinted)
    const branches = new Map<string, { cases: Case[]; variants: Variants }>()
    for (const test of cases[hole] ?? []) {
      const variants = explore([...chosen, test])
      if (!variants) {
        // The cases are tested in order, so a later one would take this one's values: 1 is a count too.
        if (cases[hole]?.some((each) => each.kind === 'role' && each.role === 'count')) return undefined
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
