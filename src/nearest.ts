// The runtime uses this too, and it ships in bundles with no dependency.

/** A name that is further than this from another is no misspelling of it, however long it is. */
const MAX_EDITS = 3

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const others = [...candidates].filter((candidate) => candidate !== name)
  const limit = Math.min(MAX_EDITS, Math.max(1, name.length / 3))
  for (let edits = 0; edits <= limit; edits++) {
    const found = others.find((other) => isWithinEdits(name.toLowerCase(), other.toLowerCase(), edits))
    if (found) return found
  }
  return undefined
}

/** An edit replaces, removes or adds a letter, or swaps two. */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (a === b) return true
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false
  let index = 0
  while (a[index] === b[index]) index++
  const matchesAfter = (inA: number, inB: number): boolean =>
    isWithinEdits(a.slice(index + inA), b.slice(index + inB), edits - 1)
  const isSwap = a[index] === b[index + 1] && a[index + 1] === b[index]
  return matchesAfter(1, 1) || matchesAfter(1, 0) || matchesAfter(0, 1) || (isSwap && matchesAfter(2, 2))
}
