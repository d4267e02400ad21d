/** `Did you mean "x"? ` to put before a remedy, or nothing where there is no suggestion. */
export function suggest(name: string | undefined): string {
  return name === undefined ? '' : `Did you mean "${name}"? `
}
