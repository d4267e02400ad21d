/** The index of the last of these ascending numbers that is not above `value`. */
export function lastAtOrBelow(length: number, numberAt: (index: number) => number, value: number): number {
  let [low, high] = [0, length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (numberAt(middle) <= value) low = middle
    else high = middle
  }
  return low
}
