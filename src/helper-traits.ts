// What the compiler may know of a built-in helper. The data is in helpers/traits.ts, and comes in the compiler's options.

/** What a value that is known only at run time may be, for a call to stay specialised. */
export type ValueRole =
  /** Text, a number or markup, which is printed as `<%= %>` prints it. */
  | 'content'
  /** A function whose result is content. */
  | 'block'
  /** Text or a number, which is escaped. */
  | 'text'
  /** Text that is not blank. */
  | 'filled'
  /** `text`, or a boolean that is written as a word. */
  | 'data'
  | 'url'
  /** What `assetPath` takes. */
  | 'asset'
  /** What `optionsForSelect` takes. */
  | 'choices'
  /** One class name. */
  | 'className'
  /** Anything: only whether it is truthy counts. */
  | 'condition'
  /** `true`, `false` or `undefined`. */
  | 'flag'
  /** A number, of which 1 is the singular. */
  | 'count'
  /** What a helper works on: text that it shortens, a number that it formats, or a record that it names. */
  | 'truncated'
  | 'number'
  | 'record'

/** `literal` holds no such value. The others say what the items of an object or an array are. */
export type Role =
  | ValueRole
  | 'literal'
  | 'attributes'
  | 'fieldAttributes'
  | 'imageAttributes'
  | 'dataAttributes'
  | 'selectOptions'
  | 'class'
  | 'classNames'

/** Positions are those of a call's arguments in the helper's form with no block: `linkTo(text, url)`. */
export interface HelperTraits {
  /** `markup` is `SafeHtml` with elements, `safe-text` is `SafeHtml` that may have none, and `text` is a string. */
  gives: 'markup' | 'safe-text' | 'text' | 'value' | 'nothing'
  /** It came after 0.2, so an app may already have a global, a local or state of this name. */
  isNew?: true
  /** It may be called for its effect alone. */
  hasEffect?: true
  /** It calls a function among its arguments, and takes what that writes. */
  takesBlock?: true
  /** An object among its arguments is an element's attributes. */
  takesAttributes?: true
  /** One of its arguments may be text or attributes. */
  takesTextOrAttributes?: true
  /** Each argument is a list of class names, whose objects' values are only tested. */
  takesClassLists?: true
  /** Its literal arguments name assets. */
  namesAssets?: true
  /** The argument that is made into text. */
  text?: number
  url?: number
  /** The argument that is only tested. */
  condition?: number
  /** The argument that lists a select's choices. */
  choices?: number
  /** The argument whose `disabled` and `selected` name some of the choices, and are no attributes. */
  choiceOptions?: number
  /** The argument of a builder's method that names one of the record's properties. */
  field?: number
  /** The field never shows the record's value. */
  hidesValue?: true
  /** The element around its block or its content. A number is the argument that names it. */
  element?: string | number
  /** The methods of the builder that its block is given. */
  builder?: TraitsTable
  /** The forms in which it is specialised. The first that fits a call counts, and a call may leave out last arguments. */
  signatures?: readonly (readonly Role[])[]
  /** What a specialised field does with the record's value. */
  recordValue?: 'printed' | 'tested' | 'chosen'
}

export type TraitsTable = ReadonlyMap<string, HelperTraits>

/** The traits of a built-in helper, or of a `method` of the builder that it gives its block. An app may have replaced either. */
export function traitsOf(
  { helperTraits }: { helperTraits?: TraitsTable },
  helper: string,
  method?: string,
): HelperTraits | undefined {
  const traits = helperTraits?.get(helper)
  return method === undefined ? traits : traits?.builder?.get(method)
}
