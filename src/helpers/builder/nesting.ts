// Works out the records that `fieldsFor` gives its block, and what their fields are named.
import { keyOf } from '../support/model.js'
import { isPlainObject, textOf } from '../support/values.js'
import { nameOf } from './naming.js'
import { type BuilderSubject, type FormSubject, fieldValue, type Subject } from './subject.js'

export interface NestedOptions<Model extends object = object> {
  /** A record or a list of them. By default, the field's value. */
  model?: Model | readonly Model[] | null
  /** Validation messages by field. For a list, one such object for each record. By default, the form's for this field. */
  errors?: FormSubject<Model>['errors'] | readonly FormSubject<Model>['errors'][]
  /** The record's place in a list: `0` gives `event[guests][0][name]`. */
  index?: number | string
  /** Rails' name for `index`. */
  childIndex?: number | string
  /** Adds a hidden field with the id of each record that is saved. */
  includeId?: boolean
  /** A class that extends `FormBuilder`, in place of the form's. */
  builder?: unknown
}

const OPTION_NAMES = new Set(['model', 'errors', 'index', 'childIndex', 'includeId', 'builder'])

/** A record may be given in place of the options, as in Rails. A car's `model` is text, and an option's is not. */
function isOptions(given: object): boolean {
  if (!isPlainObject(given)) return false
  if (given.model != null) return typeof given.model === 'object'
  return Object.keys(given).every((name) => OPTION_NAMES.has(name))
}

/** Reads what stands between the field's name and the block: nothing, options, a record, or a record and options. */
export function nestedOptionsOf([first, second]: (object | null | undefined)[]): NestedOptions {
  if (first == null) return second ?? {}
  return second == null && isOptions(first) ? first : { ...second, model: first }
}

/** An array of text or numbers is one record, whose fields are `0`, `1` and so on. */
function recordsIn(value: unknown): object[] | undefined {
  const items = value instanceof Set ? [...value] : value
  return Array.isArray(items) && items.every((item) => typeof item === 'object') ? items : undefined
}

/** What `lines[]` posts: the records by their ids, which they lack themselves. */
function recordsById(value: unknown): [id: string, record: object][] | undefined {
  const entries = isPlainObject(value) ? Object.entries(value) : []
  return entries.length > 0 && entries.every(([, each]) => isPlainObject(each)) ? (entries as never) : undefined
}

/** Numbers the records that are given for a field which holds a list. One that the list lacks comes after its end. */
class Positions {
  readonly #known: Map<unknown, number>
  #next: number

  constructor(records: object[]) {
    this.#known = new Map(records.map((record, position) => [record, position]))
    this.#next = records.length
  }

  of(record: unknown): number {
    return this.#known.get(record) ?? this.#next++
  }
}

/** The nested subjects of one builder. */
export class Nesting {
  readonly #parent: Subject
  readonly #positions = new Map<string, Positions | undefined>()

  constructor(parent: Subject) {
    this.#parent = parent
  }

  subjectsOf(given: string, options: NestedOptions): BuilderSubject[] {
    // `lines[]` asks for each record's id as its index.
    const isIndexedById = textOf(given).endsWith('[]')
    const field = isIndexedById ? textOf(given).slice(0, -2) : textOf(given)
    const index = options.index ?? options.childIndex
    const value = fieldValue(this.#parent, field) as Subject['model']
    const { model = index === undefined ? value : fieldValue({ model: value }, textOf(index)), errors } = options
    const byId = isIndexedById ? recordsById(model) : undefined
    const { names, values, errors: formErrors } = this.#parent

    const subjectOf = (record: unknown, place: unknown, ownErrors: unknown): BuilderSubject => {
      const position = isIndexedById ? (keyOf(Object(record)) ?? (byId ? place : '')) : place
      const key = position === undefined ? undefined : textOf(position)
      return {
        model: record,
        // A nested record that was posted is shown as the form's `values` are.
        values: values && Object.hasOwn(values, field) && options.model === undefined ? record : undefined,
        errors: ownErrors ?? formErrors?.of(key === undefined ? field : `${field}.${key}`),
        scope: nameOf(names.text, field) + (key === undefined ? '' : `[${key}]`),
        namespace: names.naming.namespace,
        position,
      } as BuilderSubject
    }
    if (byId) return byId.map(([id, record]) => subjectOf(record, id, undefined))
    const records = options.model !== undefined || index === undefined ? recordsIn(model) : undefined
    if (!records) return [subjectOf(model, index ?? this.#positionOf(field, model), errors)]
    return records.map((record, position) => {
      const place = index ?? (model === value ? position : (this.#positionOf(field, record) ?? position))
      return subjectOf(record, place, (errors as unknown[] | undefined)?.[position])
    })
  }

  #positionOf(field: string, record: unknown): number | undefined {
    if (!this.#positions.has(field)) {
      const records = recordsIn(fieldValue(this.#parent, field))
      this.#positions.set(field, records && new Positions(records))
    }
    return this.#positions.get(field)?.of(record)
  }
}
