/** A value as an error message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null && !(value instanceof Date) ? 'an object' : String(value)
}
