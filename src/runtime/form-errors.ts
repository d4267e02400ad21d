/** An issue of a Standard Schema. */
export interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** Messages by the issues' paths, joined with dots: `guests.1.name`. An issue with no path is under `base`, as in Rails. */
export function errorsByField(issues: readonly Issue[]): Record<string, string[]> {
  const errors = new Map<string, string[]>()
  for (const { message, path } of issues) {
    const field =
      Array.from(path ?? [], (step) => String(typeof step === 'object' ? step.key : step)).join('.') || 'base'
    const messages = errors.get(field) ?? []
    messages.push(message)
    errors.set(field, messages)
  }
  return Object.fromEntries(errors)
}
