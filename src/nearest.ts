import { distance } from 'fastest-levenshtein'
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

// Levenshtein counts two swapped letters as two edits, though it is the commonest single slip.
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b)
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits
}
