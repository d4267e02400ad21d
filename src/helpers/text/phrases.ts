// Searching a text for phrases, in any case. Both may come from a visitor, so the time must not be their product.
import { everyMatchOf } from './characters.js'
import { phraseTrie } from './phrase-trie.js'

export type Phrase = string | RegExp
export type Range = [start: number, end: number]

/** Given a text, a function that finds the first match at or after an index. */
type Search = (text: string) => (from: number) => Range | undefined

/** A regular expression is quickest for a few words, but tries each of them at every index. */
const MAX_PATTERN_LENGTH = 100

/** One case of a letter, of the same length, so that indexes into the text hold. Dotless ı is a letter of its own. */
function foldLetter(letter: string): string {
  const cases = letter === 'ı' ? [] : [letter.toUpperCase().toLowerCase(), letter.toLowerCase()]
  return cases.find((folded) => folded.length === letter.length) ?? letter
}

function foldCase(text: string): string {
  return /^\p{ASCII}*$/u.test(text) ? text.toLowerCase() : text.replace(/\p{Changes_When_Casemapped}/gu, foldLetter)
}

function patternSearch(pattern: RegExp): Search {
  return (text) => (from) => {
    pattern.lastIndex = from
    const match = pattern.exec(text)
    return match ? [match.index, match.index + match[0].length] : undefined
  }
}

function trieSearch(phrases: readonly string[]): Search {
  const lengthsIn = phraseTrie(phrases.map(foldCase))
  return (text) => {
    const lengths = lengthsIn(foldCase(text))
    return (from) => {
      let start = from
      while (lengths[start] === 0) start++
      return start < text.length ? [start, start + (lengths[start] as number)] : undefined
    }
  }
}

function textSearch(phrases: readonly string[]): Search {
  if (phrases.reduce((sum, { length }) => sum + length, 0) > MAX_PATTERN_LENGTH) return trieSearch(phrases)
  const sources = phrases.map((phrase) => phrase.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
  return patternSearch(new RegExp(sources.join('|'), 'giu'))
}

/** A search for each distinct pattern and each run of strings, in the list's order. */
function searchesFor(phrases: readonly Phrase[]): Search[] {
  const groups: (string[] | RegExp)[] = []
  const patterns = new Set<string>()
  for (const phrase of phrases) {
    const last = groups.at(-1)
    if (typeof phrase === 'string') {
      if (Array.isArray(last)) last.push(phrase)
      else groups.push([phrase])
    } else if (!patterns.has(`${phrase}`)) {
      patterns.add(`${phrase}`)
      groups.push(phrase)
    }
  }
  return groups.map((group) => (Array.isArray(group) ? textSearch(group) : patternSearch(everyMatchOf(group))))
}

/** Gives a function from a text to the first match of a phrase. */
export function firstMatchOf(phrase: Phrase): (text: string) => Range | undefined {
  const search = searchesFor([phrase])[0] as Search
  return (text) => search(text)(0)
}

/** Gives a function from a text to its matches. Of two that overlap, the earlier counts, then the earlier phrase's. */
export function matchesOf(phrases: readonly Phrase[]): (text: string) => Range[] {
  const searches = searchesFor(phrases)
  return (text) => {
    const cursors = searches.map((search) => {
      const find = search(text)
      return { find, next: nonEmptyMatch(text, find, 0) }
    })
    const matches: Range[] = []
    for (let from = 0; ; ) {
      let first: Range | undefined
      for (const cursor of cursors) {
        if (cursor.next && cursor.next[0] < from) cursor.next = nonEmptyMatch(text, cursor.find, from)
        if (cursor.next && (!first || cursor.next[0] < first[0])) first = cursor.next
      }
      if (!first) return matches
      matches.push(first)
      from = first[1]
    }
  }
}

function nonEmptyMatch(text: string, find: ReturnType<Search>, from: number): Range | undefined {
  let match = find(from)
  while (match && match[0] === match[1]) match = find(match[0] + ((text.codePointAt(match[0]) ?? 0) > 0xffff ? 2 : 1))
  return match
}
