// Which standard helpers are specialised, and what each argument is to them. How they write markup is not said here.
//
//   linkTo(title, url, { id })       content, url, attributes; and under the key `id`, text

/** What a value that is known only at run time may be, for the call to stay specialised. */
export type ValueRole =
  /** Text, a number or markup, which is printed as `<%= %>` prints it. */
  | 'content'
  /** A function whose result is content. */
  | 'block'
  /** Text or a number, which is escaped. */
  | 'text'
  /** `text`, or a boolean that is written as a word. */
  | 'data'
  | 'url'
  /** What `assetPath` takes. */
  | 'asset'
  /** One class name. */
  | 'className'
  /** Anything: only whether it is truthy counts. */
  | 'condition'
  /** `true`, `false` or `undefined`. */
  | 'flag'
  /** A number, of which 1 is the singular. */
  | 'count'
  /** What a shortcut takes: a string, a finite number, or anything. */
  | 'string'
  | 'number'
  | 'record'

/** `literal` holds no such value. The others say what the items of an object or an array are. */
export type Role = ValueRole | 'literal' | 'attributes' | 'imageAttributes' | 'dataAttributes' | 'class' | 'classNames'

const FIELD: Role[][] = [['literal', 'text', 'attributes']]
const NUMBER: Role[][] = [['number', 'literal']]
const LINK_IF: Role[][] = [['condition', 'content', 'url', 'attributes']]

/** The forms of each helper. The first that fits a call counts, and a call may leave out a form's last arguments. */
export const SIGNATURES: ReadonlyMap<string, Role[][]> = new Map<string, Role[][]>([
  [
    'linkTo',
    [
      ['content', 'url', 'attributes'],
      ['url', 'block'],
      ['url', 'attributes', 'block'],
    ],
  ],
  ['linkToIf', LINK_IF],
  ['linkToUnless', LINK_IF],
  ['buttonTo', [['text', 'url', 'attributes']]],
  ['imageTag', [['asset', 'imageAttributes']]],
  ['mailTo', [['literal', 'content', 'attributes']]],
  [
    'contentTag',
    [
      ['literal', 'content', 'attributes'],
      ['literal', 'block'],
      ['literal', 'attributes', 'block'],
    ],
  ],
  ['tag', [['literal', 'attributes', 'literal']]],
  ['classNames', [new Array<Role>(12).fill('classNames')]],
  ['pluralize', [['count', 'literal', 'literal']]],
  ['truncate', [['string', 'literal']]],
  ['domId', [['record', 'literal']]],
  ['numberToCurrency', NUMBER],
  ['numberToPercentage', NUMBER],
  ['numberWithDelimiter', NUMBER],
  ['numberWithPrecision', NUMBER],
  ['textFieldTag', FIELD],
  ['hiddenFieldTag', FIELD],
  ['checkBoxTag', [['literal', 'text', 'flag', 'attributes']]],
  ['labelTag', [['literal', 'literal', 'attributes']]],
  ['submitTag', [['literal', 'attributes']]],
  ['buttonTag', [['literal', 'attributes']]],
])

/** The attributes that every helper above writes as it is given them. Any other may be an option, or a boolean. */
const TEXT_ATTRIBUTES = new Set(
  `alt colspan content datetime dir for height id lang name placeholder role rowspan style tabindex target title value
  width`.split(/\s+/),
)

/** Any other key of an image may name an asset or change how one is found, which only the render can tell. */
const IMAGE_ATTRIBUTE = /^(?:alt|class|data|aria|decoding|fetchpriority|height|id|loading|size|style|title|width)$/

/** The role of the value under a key, in an object of the given role. Nothing where the key rules specialising out. */
export function roleOfProperty(owner: Role, key: string): Role | undefined {
  if (owner === 'imageAttributes') return IMAGE_ATTRIBUTE.test(key) ? roleOfProperty('attributes', key) : undefined
  if (owner === 'class' || owner === 'classNames') return 'condition'
  if (owner === 'dataAttributes') return 'data'
  if (owner !== 'attributes') return 'literal'
  if (key === 'class') return 'class'
  if (key === 'data' || key === 'aria') return 'dataAttributes'
  if (key === 'href' || key === 'src') return 'url'
  if (/^(?:data|aria)-/.test(key)) return 'data'
  return TEXT_ATTRIBUTES.has(key) ? 'text' : 'flag'
}

export function roleOfItem(owner: Role): Role {
  return owner === 'class' || owner === 'classNames' ? 'classNames' : 'literal'
}

/** The role of an argument that is no literal at all, or nothing where only a literal will do. */
export function roleOfValue(role: Role): ValueRole | undefined {
  if (role === 'class') return 'text'
  if (role === 'classNames') return 'className'
  const isObject = role === 'attributes' || role === 'imageAttributes' || role === 'dataAttributes'
  return isObject || role === 'literal' ? undefined : role
}
