// Types only: what `underscore` and the functions of inflections.ts give for a literal word.
import type { SINGULARS } from '../../inflections.js'

export type CamelCase<Text extends string> = Text extends `${infer First}_${infer Rest}`
  ? `${CamelCase<First>}${Capitalize<CamelCase<Rest>>}`
  : Text extends `${infer First}-${infer Rest}`
    ? `${First}${Capitalize<CamelCase<Rest>>}`
    : Text

export type Underscored<Text extends string, Done extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? Underscored<
      Rest,
      First extends Lowercase<First>
        ? `${Done}${First extends '-' ? '_' : First}`
        : `${Done}${StartsWord<Done, Rest> extends true ? '_' : ''}${First}`
    >
  : Lowercase<Done>

/** A capital starts a word unless it goes on with an abbreviation, as the P and the I of `APIKeys` do. */
type StartsWord<Before extends string, After extends string> = Before extends '' | `${string}_`
  ? false
  : Before extends `${string}${Capital}`
    ? After extends `${Lowercase<Capital>}${string}`
      ? true
      : false
    : true

type Letters<Text extends string> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never
type Capital = Letters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>

/** The word with the first of the rules' endings that it has replaced. */
type Inflected<Word extends string, Rules> = Rules extends readonly [
  readonly [infer Ending extends string, infer Replacement extends string],
  ...infer Rest,
]
  ? `^${Word}` extends `${infer Stem}${Ending}`
    ? `${Stem}${Replacement}` extends `^${infer Result}`
      ? Result
      : never
    : Inflected<Word, Rest>
  : Word

type Uncountable = 'equipment' | 'fish' | 'information' | 'money' | 'police' | 'rice' | 'sheep'

// biome-ignore format: a table
type Plurals = [
  ['person', 'people'], ['Person', 'People'], ['people', 'people'], ['man', 'men'], ['Man', 'Men'], ['men', 'men'],
  ['hild', 'hildren'], ['hildren', 'hildren'], ['^mouse', '^mice'], ['^louse', '^lice'], ['^ox', '^oxen'],
  ['uiz', 'uizzes'], ['ndex', 'ndices'], ['atrix', 'atrices'], ['ertex', 'ertices'], ['x', 'xes'], ['ch', 'ches'],
  ['sh', 'shes'], ['ss', 'sses'], ['lias', 'liases'], ['tatus', 'tatuses'], ['uffalo', 'uffaloes'],
  ['omato', 'omatoes'], ['bus', 'buses'], ['Bus', 'Buses'], ['quy', 'quies'], ['ay', 'ays'], ['ey', 'eys'],
  ['oy', 'oys'], ['uy', 'uys'], ['y', 'ies'], ['ffe', 'ffes'], ['fe', 'ves'], ['lf', 'lves'], ['rf', 'rves'],
  ['sis', 'ses'], ['^axis', '^axes'], ['^testis', '^testes'], ['ium', 'ia'], ['tum', 'ta'], ['ia', 'ia'], ['ta', 'ta'],
  ['ctopus', 'ctopi'], ['irus', 'iri'], ['s', 's'], ['', 's'],
]

export type Plural<Word extends string> = Word extends Uncountable ? Word : Inflected<Word, Plurals>

export type Singular<Word extends string> = Inflected<Word, typeof SINGULARS>
