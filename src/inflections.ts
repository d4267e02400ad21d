// English plurals and singulars, as Rails has them. Routes are named by these at build time and at run time.

const UNCOUNTABLE =
  /(?<![\p{L}\p{N}_])(?:equipment|fish|information|jeans|money|police|rice|series|sheep|species)$|^oxen$|^$/iu

/** Endings and what replaces them; the first that fits counts. They give Rails' plurals, "humen" and all. */
const PLURALS: readonly [ending: RegExp, plural: string][] = [
  [/(p)(?:erson|eople)$/i, '$1eople'],
  [/(m)[ae]n$/i, '$1en'],
  [/(c)hild(?:ren)?$/i, '$1hildren'],
  [/(s)ex(?:es)?$/i, '$1exes'],
  [/(m)oves?$/i, '$1oves'],
  [/(z)ombies?$/i, '$1ombies'],
  [/^([lm])(?:ouse|ice)$/i, '$1ice'],
  [/^ox$/i, '$&en'],
  [/quiz$/i, '$&zes'],
  [/(ind|matr|vert)[ei]x$/i, '$1ices'],
  [/(?:x|ch|sh|ss|alias|status|buffalo|tomato)$/i, '$&es'],
  [/(bu)s$/i, '$1ses'],
  [/(qu|[^aeiouy])y$/i, '$1ies'],
  [/(?<=[^f])fe$|(?<=[lr])f$/i, 'ves'],
  [/sis$/i, 'ses'],
  [/(?<=^ax|^test)is$/i, 'es'],
  [/(?<=[it])(?:um|a)$/i, 'a'],
  [/(?<=octop|vir)(?:us|i)$/i, 'i'],
  [/s?$/i, 's'],
]

export function pluralOf(word: string): string {
  const rule = UNCOUNTABLE.test(word) ? undefined : PLURALS.find(([ending]) => ending.test(word))
  return rule ? word.replace(...rule) : word
}

/**
 * Endings and what replaces them; the first that fits counts, and `^` is the word's start. They are text and not
 * patterns, so that the routes' types can read them too.
 */
// biome-ignore format: a table
export const SINGULARS = [
  ['^series', '^series'], ['^species', '^species'], ['^jeans', '^jeans'],
  ['people', 'person'], ['men', 'man'], ['children', 'child'], ['sexes', 'sex'], ['moves', 'move'],
  ['zombies', 'zombie'], ['databases', 'database'], ['quizzes', 'quiz'], ['matrices', 'matrix'],
  ['vertices', 'vertex'], ['indices', 'index'], ['^oxen', '^ox'], ['aliases', 'alias'], ['alias', 'alias'],
  ['statuses', 'status'], ['status', 'status'], ['octopi', 'octopus'], ['octopus', 'octopus'], ['viri', 'virus'],
  ['virus', 'virus'], ['^axes', '^axis'], ['^axis', '^axis'], ['crises', 'crisis'], ['crisis', 'crisis'],
  ['testes', 'testis'], ['testis', 'testis'], ['shoes', 'shoe'], ['oes', 'o'], ['buses', 'bus'], ['bus', 'bus'],
  ['^mice', '^mouse'], ['^lice', '^louse'], ['xes', 'x'], ['ches', 'ch'], ['sses', 'ss'], ['shes', 'sh'],
  ['movies', 'movie'], ['series', 'series'], ['quies', 'quy'], ['aies', 'aie'], ['eies', 'eie'], ['iies', 'iie'],
  ['oies', 'oie'], ['uies', 'uie'], ['yies', 'yie'], ['ies', 'y'], ['lves', 'lf'], ['rves', 'rf'], ['tives', 'tive'],
  ['hives', 'hive'], ['fves', 'fve'], ['ves', 'fe'], ['analyses', 'analysis'], ['analysis', 'analysis'],
  ['bases', 'basis'], ['basis', 'basis'], ['gnoses', 'gnosis'], ['gnosis', 'gnosis'], ['synopses', 'synopsis'],
  ['synopsis', 'synopsis'], ['theses', 'thesis'], ['thesis', 'thesis'], ['ta', 'tum'], ['ia', 'ium'],
  ['news', 'news'], ['ss', 'ss'], ['s', ''],
] as const

/** `word` is in lower case. */
export function singularOf(word: string): string {
  const marked = `^${word}`
  const [ending, singular] = SINGULARS.find(([each]) => marked.endsWith(each)) ?? ['', '']
  return (marked.slice(0, marked.length - ending.length) + singular).slice(1)
}

export function camelCase(snake: string): string {
  return snake.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
}
