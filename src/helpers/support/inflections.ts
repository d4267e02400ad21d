import { underscore } from '../../names.js'
import { memoize } from './memoize.js'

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

export const pluralOf = memoize((word) => {
  const rule = UNCOUNTABLE.test(word) ? undefined : PLURALS.find(([ending]) => ending.test(word))
  return rule ? word.replace(...rule) : word
})

/** `first_name` and `firstName` give "First name"; `author_id` and `authorId`, "Author". */
export const humanize = memoize((name) =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    .replace(/^_+/, '')
    .replace(/_id$/, '')
    .replaceAll('_', ' ')
    .replace(/^[a-z]/, (letter) => letter.toUpperCase()),
)

/** `Admin::BlogPost` and `admin/blogPost` give `admin_blog_post`. */
export const snakeCase = memoize((name) => underscore(name).replaceAll('/', '_'))

export function camelCase(snake: string): string {
  return snake.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
}
