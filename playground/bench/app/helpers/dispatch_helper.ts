// These do next to nothing, so that the call is what gets timed.
export function isRound(value: number): boolean {
  return (value & 4095) === 0
}

export function isNearlyRound(this: { isRound: typeof isRound }, value: number): boolean {
  return this.isRound(value + 1)
}
