// Fits a call to one of its helper's signatures, which makes a hole of each value that is known only at run time.
//
//   linkTo(title, url, { id })       linkTo(‹content›, ‹url›, { id: ‹text› })
//   form.textField('title')          textField("title"), and a last hole for the record's title
import type { HelperTraits, Role, ValueRole } from '../../../../helper-traits.js'
import type { Span } from '../../parse/scan.js'
import type { Argument, LiteralCall, Primitive } from './literal-calls.js'

export type Shape =
  | { kind: 'literal'; value: Primitive }
  | { kind: 'array'; items: Shape[] }
  | { kind: 'object'; entries: [key: string, value: Shape][] }
  | { kind: 'hole'; index: number }

/** The roles whose value is printed, where the others choose between outputs. */
export type PrintedRole = Exclude<ValueRole, 'condition' | 'flag'>

/** A test of a hole's value. */
export type Case =
  { kind: 'equals'; value: Primitive } | { kind: 'truthy' | 'falsy' } | { kind: 'role'; role: PrintedRole }

export interface Hole {
  /** The key that it is the value of, or else its role. */
  hint: string
  /** In the order in which they are tested. */
  cases: Case[]
  /** Absent for the record's value, which no argument holds. */
  source: Span | undefined
}

export interface CallShape {
  name: string
  /** For a method of the form builder: the helper that makes the builder, and the record's property that it is for. */
  builder: { helper: string; field: string | undefined } | undefined
  args: Shape[]
  /** In the order in which they are evaluated. */
  holes: Hole[]
}

/** The attributes that every specialised helper writes as it is given them. Any other may be an option, or a boolean. */
const TEXT_ATTRIBUTES = new Set(
  `alt colspan content datetime dir for height id lang name placeholder role rowspan style tabindex target title value
  width max min step maxlength minlength pattern rows cols`.split(/\s+/),
)

/** Any other key of an image may name an asset or change how one is found, which only the render can tell. */
const IMAGE_ATTRIBUTE = /^(?:alt|class|data|aria|decoding|fetchpriority|height|id|loading|size|style|title|width)$/

/** The role of the value under a key, in an object of the given role. Nothing where the key rules specialising out. */
function roleOfProperty(owner: Role, key: string): Role | undefined {
  if (owner === 'imageAttributes') return IMAGE_ATTRIBUTE.test(key) ? roleOfProperty('attributes', key) : undefined
  // These take the place of the record's value, or mark some of the choices.
  if (owner === 'fieldAttributes') return key === 'value' ? undefined : roleOfProperty('attributes', key)
  if (owner === 'selectOptions') return key === 'selected' || key === 'disabled' ? undefined : 'filled'
  if (owner === 'class' || owner === 'classNames') return 'condition'
  if (owner === 'dataAttributes') return 'data'
  if (owner !== 'attributes') return 'literal'
  if (key === 'class') return 'class'
  if (key === 'data' || key === 'aria') return 'dataAttributes'
  if (key === 'href' || key === 'src') return 'url'
  if (/^(?:data|aria)-/.test(key)) return 'data'
  return TEXT_ATTRIBUTES.has(key) ? 'text' : 'flag'
}

/** The role of an argument that is no literal at all, or nothing where only a literal will do. */
function roleOfValue(role: Role): ValueRole | undefined {
  if (role === 'class') return 'text'
  if (role === 'classNames') return 'className'
  return /^literal$|[aA]ttributes$|Options$/.test(role) ? undefined : (role as ValueRole)
}

/** Even where these are literals, the output depends on the manifest, the record's value or the request's locale. */
const ALWAYS_HOLES: ReadonlySet<Role> = new Set(['asset', 'choices', 'number', 'block'])

const equalTo = (values: Primitive[]): Case[] => values.map((value) => ({ kind: 'equals', value }))

function casesOf(role: ValueRole): Case[] {
  if (role === 'condition') return [{ kind: 'truthy' }, { kind: 'falsy' }]
  if (role === 'flag') return equalTo([true, false, undefined])
  return [...equalTo(role === 'count' ? [1] : []), { kind: 'role', role }]
}

/** The usual values of a record's property, by what a field does with it. */
const RECORD_CASES: Record<NonNullable<HelperTraits['recordValue']>, Case[]> = {
  printed: [...casesOf('text'), ...equalTo([undefined, null])],
  tested: equalTo([true, false, undefined, null]),
  chosen: [...casesOf('filled'), { kind: 'role', role: 'count' }, ...equalTo([undefined, null, ''])],
}

function allOf<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[])
}

function shapeOf(argument: Argument, role: Role | undefined, holes: Hole[], key?: string): Shape | undefined {
  if (!role || argument.kind === 'other' || (role === 'block') !== (argument.kind === 'block')) return undefined
  const hole = (hint: string, cases: Case[]): Shape => {
    holes.push({ hint: key ?? hint, cases, source: { start: argument.start, end: argument.end } })
    return { kind: 'hole', index: holes.length - 1 }
  }
  if (ALWAYS_HOLES.has(role)) return hole(role, casesOf(role as ValueRole))
  switch (argument.kind) {
    case 'literal':
      return { kind: 'literal', value: argument.value }
    case 'array': {
      const itemRole = role === 'class' || role === 'classNames' ? 'classNames' : 'literal'
      const items = allOf(argument.items.map((item) => shapeOf(item, itemRole, holes)))
      return items && { kind: 'array', items }
    }
    case 'object': {
      const values = allOf(
        argument.entries.map(([name, value]) => shapeOf(value, roleOfProperty(role, name), holes, name)),
      )
      return values && { kind: 'object', entries: argument.entries.map(([name], at) => [name, values[at] as Shape]) }
    }
  }
  if (argument.kind === 'expression' && argument.choices && role !== 'condition') {
    return hole('choice', equalTo(argument.choices))
  }
  const valueRole = roleOfValue(role)
  return valueRole && hole(valueRole, casesOf(valueRole))
}

/** `builderHelper` is for a method of the builder that this helper makes. Nothing where no signature fits. */
export function callShapeOf(call: LiteralCall, traits: HelperTraits, builderHelper?: string): CallShape | undefined {
  const named = traits.field === undefined ? undefined : call.args[traits.field]
  const field = named?.kind === 'literal' && typeof named.value === 'string' ? named.value : undefined
  if (traits.field !== undefined && (!field || field in Object.prototype)) return undefined

  for (const roles of traits.signatures ?? []) {
    const holes: Hole[] = []
    const args = allOf(call.args.map((argument, index) => shapeOf(argument, roles[index], holes)))
    if (!args) continue
    if (traits.recordValue) holes.push({ hint: 'value', cases: RECORD_CASES[traits.recordValue], source: undefined })
    return { name: call.name, builder: builderHelper ? { helper: builderHelper, field } : undefined, args, holes }
  }
  return undefined
}
