// Validation messages by field, from any of the shapes that a form takes them in.
//
//   [{ path: ['lines', 0, 'qty'], message: 'is odd' }]
//   { 'lines.0.qty': ['is odd'] }
//   { lines: [{ qty: 'is odd' }] }
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { errorsByField } from '../../runtime/forms/errors.js'
import { isPlainObject } from '../support/values.js'

type Issue = StandardSchemaV1.Issue
type Messages = string | readonly string[] | null | undefined
type NestedMessages = Messages | MessagesByField | readonly (MessagesByField | null | undefined)[]
type MessagesByField = { readonly [field: string]: NestedMessages } | ReadonlyMap<string, NestedMessages>

export type GivenErrors<Model = object> =
  | MessagesByField
  | readonly Issue[]
  | { readonly issues: readonly Issue[] | undefined }
  | NoInfer<{ readonly [Name in keyof Model]?: NestedMessages }>

function isIssueList(value: unknown): value is Issue[] {
  return Array.isArray(value) && typeof value[0]?.message === 'string' && Array.isArray(value[0].path ?? [])
}

/** `{ city: ['is blank'] }` holds a nested record's messages. An object with text in it may be a validator's message. */
function holdsOnlyFields(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).every((each) => typeof each === 'object')
}

function entriesOf(given: unknown): Iterable<[unknown, unknown]> {
  if (typeof given !== 'object' || given === null) return []
  if (given instanceof Map) return given
  return Array.isArray(given)
    ? [...given.entries()].filter(([, item]) => typeof item === 'object')
    : Object.entries(given)
}

/** The errors of a record or of a field. Those of its fields are read when one is asked for. */
export class FieldErrors {
  readonly #given: unknown[]
  #read = 0
  readonly #fields = new Map<string, FieldErrors>()

  constructor(given: unknown[]) {
    this.#given = given
  }

  get messages(): string[] {
    return this.#given.flat().filter((each) => each && !holdsOnlyFields(each)) as string[]
  }

  /** Whether any of its fields has messages, or may have. */
  get hasAny(): boolean {
    this.#readFields()
    return [...this.#fields.values()].some((field) => field.#given.flat().some(Boolean) || field.#fields.size > 0)
  }

  /** `path` is a field's name, or several with dots between them. */
  of(path: string): FieldErrors | undefined {
    let errors: FieldErrors | undefined = this
    for (const name of path.split('.')) {
      if (!errors) return undefined
      errors.#readFields()
      errors = errors.#fields.get(name)
    }
    return errors
  }

  #readFields(): void {
    while (this.#read < this.#given.length) {
      for (const [path, messages] of entriesOf(this.#given[this.#read++])) this.#add(String(path).split('.'), messages)
    }
  }

  #add(path: string[], messages: unknown): void {
    let errors: FieldErrors = this
    for (const [index, name] of path.entries()) {
      // `tags.0` is an item of the field `tags`, which has no field of its own to show a message by.
      if (index > 0 && index === path.length - 1 && /^\d+$/.test(name)) errors.#given.push(messages)
      const field = errors.#fields.get(name) ?? new FieldErrors([])
      errors.#fields.set(name, field)
      errors = field
    }
    errors.#given.push(messages)
  }
}

/** Nothing where there are none. */
export function fieldErrorsOf(given: unknown): FieldErrors | undefined {
  if (typeof given !== 'object' || given === null) return undefined
  if (given instanceof FieldErrors) return given
  // A schema's result, and Zod's error, hold their issues.
  const issues = 'issues' in given && isIssueList(given.issues) ? given.issues : given
  const errors = new FieldErrors([isIssueList(issues) ? errorsByField(issues) : given])
  return errors.hasAny ? errors : undefined
}
