import type { StandardSchemaV1 } from '@standard-schema/spec'

/** Messages by field. A nested field's key has dots, as in `guests.0.name`, and `base` is for the form as a whole. */
export type FormErrors = Record<string, string[]>

export type Issue = StandardSchemaV1.Issue

export function keysOf({ path }: Issue): string[] {
  return Array.from(path ?? [], (segment) => String(typeof segment === 'object' ? segment.key : segment))
}

export function errorsByField(issues: readonly Issue[]): FormErrors {
  const errors = new Map<string, string[]>()
  for (const issue of issues) {
    const field = keysOf(issue).join('.') || 'base'
    const messages = errors.get(field) ?? []
    messages.push(issue.message)
    errors.set(field, messages)
  }
  return Object.fromEntries(errors)
}
