/** What a command found, in both forms. */
export interface Outcome {
  exitCode: 0 | 1
  text: string
  json: unknown
  /** For standard error. */
  note?: string
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
