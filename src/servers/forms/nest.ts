// Nests a form's fields by their names.
//
//   a[b]=1              { a: { b: '1' } }
//   a=0&a=1             { a: '1' }              a check box, after its hidden field
//   a[]=&a[]=x          { a: ['x'] }            a collection, after its hidden field
//   a[0][b]=1&a[2][b]=2 { a: [{ b: '1' }, { b: '2' }] }

import * as errors from '../../diagnostics/run-time/servers.js'
import { checkSize, type Field, isRecord, isSafeKey } from './fields.js'
import { MAX_INDEX } from './limits.js'
import type { Path, SchemaProbe } from './schema-probe.js'

/** The fields that have one name, or the groups and fields whose names start alike. */
type Branch = Field[] | Group
type Group = Map<string, Branch>

const INDEX = /^(?:0|[1-9]\d*)$/

/** The values of the fields under `scope`. */
export function nest(fields: Field[], scope: string[], takes: SchemaProbe): Promise<unknown> {
  const root: Group = new Map()
  for (const field of fields) {
    const { keys } = field
    checkSize(fields.length, keys.length)
    const isInScope = keys.length > scope.length && scope.every((key, depth) => key === keys[depth])
    if (isInScope && keys[0] && keys.every(isSafeKey) && !isEmptyUpload(field.value))
      insert(root, keys.slice(scope.length), field)
  }
  return valueAt(root, [], takes)
}

/** What a browser posts for a file field where nothing was chosen. */
function isEmptyUpload(value: unknown): boolean {
  return value instanceof Blob && value.size === 0 && !(value as File).name
}

function insert(group: Group, [given = '', ...rest]: string[], field: Field): void {
  const key = given === '' ? rowFor(group, rest) : given
  const isLast = rest.length === 0 || (rest.length === 1 && rest[0] === '')
  const branch = group.get(key) ?? (isLast ? [] : new Map())
  group.set(key, branch)
  if (Array.isArray(branch) !== isLast) errors.clashingFields()
  if (Array.isArray(branch)) branch.push(field)
  else insert(branch, rest, field)
}

/** As in Rails, `a[][b]` belongs to the last row of `a`, unless that has its `b` already. */
function rowFor(rows: Group, keys: string[]): string {
  const last = String(rows.size - 1)
  const taken = keys.reduce((branch, key) => (branch instanceof Map ? branch.get(key) : undefined), rows.get(last))
  return rows.size === 0 || taken ? String(rows.size) : last
}

async function valueAt(branch: Branch, path: Path, takes: SchemaProbe): Promise<unknown> {
  if (Array.isArray(branch)) return valueOfFields(branch, path, takes)
  const keys = [...branch.keys()]
  const isNumbered = keys.length > 0 && keys.every((key) => INDEX.test(key))
  // Numbers with gaps are rows of which some were removed, or else ids.
  const hasGaps = isNumbered && keys.some((key) => Number(key) >= keys.length)
  if (!isNumbered || (hasGaps && (await takes('record', path)))) {
    const record: Record<string, unknown> = {}
    for (const [key, inner] of branch) record[key] = await valueAt(inner, [...path, key], takes)
    return record
  }
  const rows: unknown[] = []
  for (const [key, inner] of [...branch].sort(([a], [b]) => Number(a) - Number(b))) {
    if (Number(key) > MAX_INDEX) errors.indexTooHigh(MAX_INDEX)
    rows.push(await valueAt(inner, [...path, 0], takes))
  }
  return rows
}

async function valueOfFields(fields: Field[], path: Path, takes: SchemaProbe): Promise<unknown> {
  // A browser posts each line break as CRLF.
  const values = fields.map(({ value }) => (typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value))
  const mayBeList = fields.some(({ mayBeItem }) => mayBeItem)
  const isCheckBox = values.length === 2 && values[0] === '0' && values[1] === '1'
  const isList =
    fields.some(({ keys }) => keys.at(-1) === '') ||
    (values.length === 1 ? mayBeList : ((await takes('list', path)) ?? (mayBeList && !isCheckBox)))
  if (!isList) return values.at(-1)
  // A list that starts with a blank has hidden fields, perhaps several. In any other, a blank was typed.
  return values[0] === '' ? values.filter((value) => value !== '') : values
}

/** JSON is nested already, so this only holds it to a form's limits and keys. */
export function nestedJson(json: unknown, scope: string[]): unknown {
  let count = 0
  const copy = (value: unknown, depth: number): unknown => {
    checkSize(count++, depth)
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1))
    if (!isRecord(value)) return value
    const entries = Object.entries(value).filter(([key]) => isSafeKey(key))
    return Object.fromEntries(entries.map(([key, inner]) => [key, copy(inner, depth + 1)]))
  }
  const scoped = scope.reduce((value, key) => (isRecord(value) ? value[key] : undefined), copy(json, 0))
  return typeof scoped === 'object' && scoped !== null ? scoped : {}
}
