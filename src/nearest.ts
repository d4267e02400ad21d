// The runtime uses this too, and it ships in bundles with no dependency.
import { suggest } from './diagnostics/suggestion.js'

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined
  let limit = Math.max(1, Math.floor(name.length / 3))
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue
    const edits = editsBetween(name.toLowerCase(), candidate.toLowerCase())
    if (edits > limit) continue
    nearest = candidate
    limit = edits - 1
  }
  return nearest
}

/** `Did you mean "x"? `, or nothing where no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  return suggest(nearestName(name, candidates))
}

/** Levenshtein's distance, but two swapped letters are one edit, since that is the commonest single slip. */
function editsBetween(a: string, b: string): number {
  let twoBack: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column)
  const at = (row: number[], column: number): number => row[column] as number
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const replaced = at(previous, j) + (a[i] === b[j] ? 0 : 1)
      const swapped = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? at(twoBack, j - 1) + 1 : replaced
      row.push(Math.min(at(row, j) + 1, at(previous, j + 1) + 1, replaced, swapped))
    }
    twoBack = previous
    previous = row
  }
  return at(previous, b.length)
}
