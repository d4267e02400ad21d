// A sound call of every standard helper and builder method, with all its arguments and options. The injection test and
// the scaling benchmark put other values in each place in turn.

/** A place that the docs keep for the app's own code. A visitor's data may still be a value inside it. */
export class OwnCode {
  constructor(readonly value: unknown) {}
}

type Calls = Record<string, unknown[][]>

const own = (value: unknown): OwnCode => new OwnCode(value)
const attributes = (options: object = {}): OwnCode =>
  own({ id: 'a', class: 'a', title: 'a', data: own({ a: 'a' }), aria: { label: 'a' }, ...options })
const each = (names: string, ...calls: unknown[][]): Calls =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, calls]))

const block = (): string => 'a'
const TIME = '2024-03-05T12:00:00Z'
const GROUPED_RECORDS = [[{ name: 'a', items: [{ id: 'a', name: 'a' }] }], 'items', 'name', 'id', 'name']
const RECORDS = [{ id: 1, name: 'a' }]
const CHOICES = ['a', ['b', 'b'], ['c', 'c', { class: 'c' }]]
const GROUPS = [['g', CHOICES, { class: 'g' }]]
const SELECTION = { selected: 'a', disabled: 'b' }
const SELECT = { ...SELECTION, includeBlank: 'a', prompt: 'a', includeHidden: true }
const LINK = attributes({ href: '/', method: 'delete', remote: true, rel: 'a' })
const HOST = { host: 'a.test', protocol: 'https', extname: '.a' }
const PRECISION = {
  delimiter: ',',
  separator: '.',
  locale: 'de',
  precision: 2,
  significant: false,
  stripInsignificantZeros: true,
  roundMode: 'up',
}
const FIELDS = 'text email search telephone phone url password hidden color'.split(' ').map((type) => `${type}Field`)
const RANGES = ['numberField', 'rangeField']
const DATES = 'date datetime datetimeLocal time month week'.split(' ').map((type) => `${type}Field`)
const tags = (fields: string[]): string => fields.map((field) => `${field}Tag`).join(' ')

/** `raw` is not among them: its argument is markup. */
export const HELPER_CALLS: Calls = {
  tag: [[own('input'), attributes(), false]],
  contentTag: [
    [own('p'), 'a', attributes()],
    [own('p'), attributes(), own(block)],
  ],
  tagAttributes: [[{ id: 'a', class: 'a', data: { a: 'a' } }]],
  ...each('classNames tokenList', ['a', ['b'], { c: true }]),
  safeJoin: [[['a', 'b'], 'c']],

  linkTo: [
    ['a', '/', LINK],
    ['/', LINK, block],
  ],
  linkToIf: [true, false].map((condition) => [condition, 'a', '/', LINK, block]),
  linkToUnless: [true, false].map((condition) => [condition, 'a', '/', LINK, block]),
  linkToUnlessCurrent: [['a', '/other', LINK, block]],
  currentPage: [['/', { checkParameters: true }]],
  buttonTo: [
    [
      'a',
      '/',
      attributes({ method: 'put', authenticityToken: 'a', formClass: 'a', form: attributes(), params: { a: 'a' } }),
    ],
    ['/', attributes({ formaction: '/' }), block],
  ],
  mailTo: [['a@a.test', 'a', attributes({ subject: 'a', body: 'a', cc: 'a', bcc: 'a', replyTo: 'a' })]],
  ...each('phoneTo smsTo', ['1', 'a', attributes({ countryCode: '1', body: 'a' })]),

  formWith: [
    [
      attributes({
        model: { id: 1, a: 'a', modelName: 'a' },
        scope: 'a',
        namespace: 'a',
        url: '/',
        method: 'put',
        errors: { a: ['a'] },
        authenticityToken: 'a',
        html: attributes({ action: '/' }),
      }),
      (form: { textField(name: string): unknown }): unknown => form.textField('a'),
    ],
  ],
  csrfMetaTags: [[]],
  ...each(tags(FIELDS), ['a', 'a', attributes()]),
  ...each(tags(RANGES), ['a', 1, attributes({ in: [1, 9] })]),
  ...each(tags(DATES), ['a', TIME, attributes({ min: TIME, timeZone: 'Asia/Tokyo' })]),
  fileFieldTag: [['a', attributes()]],
  ...each('checkBoxTag radioButtonTag', ['a', 'a', true, attributes()]),
  textAreaTag: [['a', 'a', attributes({ size: '1x1' })]],
  selectTag: [['a', 'a', attributes({ includeBlank: 'a', prompt: 'a', multiple: true })]],
  labelTag: [['a', 'a', attributes()]],
  fieldSetTag: [['a', attributes()]],
  groupedCollectionSelect: [['a', 'a', ...GROUPED_RECORDS, SELECT, attributes()]],
  submitTag: [['a', attributes()]],
  buttonTag: [['a', attributes({ formaction: '/' })]],
  optionsForSelect: [
    [CHOICES, SELECTION],
    [{ a: 'a' }, ['a']],
  ],
  optionsFromCollectionForSelect: [[RECORDS, 'id', 'name', SELECTION]],
  groupedOptionsForSelect: [
    [GROUPS, SELECTION, { prompt: 'a' }],
    [[CHOICES], 'a', { divider: 'a' }],
  ],

  ...each('assetPath assetUrl imagePath imageUrl', ['a.png', HOST]),
  pictureTag: [
    ['a.avif', 'a.png', { class: 'a', image: { alt: 'a' } }],
    [{ class: 'a' }, block],
  ],
  autoDiscoveryLinkTag: [['rss', '/', attributes({ rel: 'a', type: 'a' })]],
  imageTag: [['a.png', attributes({ ...HOST, alt: 'a', size: '1x1', srcset: { 'b.png': '2x' } })]],
  faviconLinkTag: [['a.png', attributes({ href: '/' })]],
  preloadLinkTag: [['a.js', attributes({ as: 'script', type: 'a', crossorigin: 'a', nonce: 'a' })]],
  ...each('javascriptIncludeTag stylesheetLinkTag', ['a', 'b', { ...HOST, nonce: 'a', crossorigin: 'a' }]),
  ...each('audioTag videoTag', ['a', { poster: 'a', size: 1 }], [['a', 'b'], 'c', { class: 'a' }]),

  ...each('numberWithDelimiter numberWithPrecision numberToHumanSize', [-1234.5, PRECISION], [1234.5, {}]),
  numberToCurrency: [[-1234.5, { ...PRECISION, currency: 'EUR', unit: 'a', format: '%n%u', negativeFormat: '%n%u' }]],
  numberToPercentage: [[1234.5, { ...PRECISION, format: '%n' }]],
  numberToHuman: [[1234.5, { ...PRECISION, format: '%n%u', units: { thousand: 'a' } }]],
  numberToPhone: [[2125550123, { areaCode: true, delimiter: '-', countryCode: 1, extension: 1 }]],

  timeTag: [
    [TIME, 'a', attributes()],
    [TIME, { format: { month: 'long' }, locale: 'de', timeZone: 'Asia/Tokyo' }],
  ],
  relativeTime: [[TIME, { locale: 'de', timeZone: 'Asia/Tokyo', now: 0, numeric: 'auto', style: 'short' }]],
  timeAgoInWords: [[TIME, { includeSeconds: true, locale: 'de' }]],
  distanceOfTimeInWords: [[TIME, 0, { includeSeconds: true, locale: 'de' }]],

  truncate: [['a b c d e', { length: 6, omission: 'a', separator: ' ', escape: own(true) }, block]],
  pluralize: [
    [2, 'a', { plural: 'a' }],
    [1, 'a', 'a'],
  ],
  simpleFormat: [['a', attributes(), { wrapperTag: own('p'), sanitize: own(true) }]],
  wordWrap: [['a b c', { lineWidth: 2, breakSequence: 'a' }]],
  excerpt: [['a b c', 'b', { radius: 1, omission: 'a', separator: ' ' }]],
  highlight: [
    ['a b', ['a', 'b'], { highlighter: own('<i title="\\1">\\1</i>'), sanitize: own(true) }],
    ['a b', 'a', {}, (match: unknown): unknown => match],
  ],
  toSentence: [
    [['a', 'b', 'c'], { wordsConnector: 'a', twoWordsConnector: 'a', lastWordConnector: 'a', locale: 'de' }],
  ],
  cycle: [['a', 'b', { name: 'a' }]],
  ...each('currentCycle resetCycle', ['a']),
  ...each('domId domClass', [{ id: 1, modelName: 'a' }, 'a']),
  javascriptTag: [
    [own('a'), attributes()],
    [attributes(), own(block)],
  ],
  cspMetaTag: [[attributes()]],
  jsonScriptTag: [[{ a: 'a' }, attributes()]],
  ...each('jsonEscape escapeJavascript', ['a']),
}

/** The builder's record has one field, `a`, whose value and errors are tried too. */
export const BUILDER_CALLS: Calls = {
  ...each('errors fieldId fieldName', ['a']),
  label: [['a', 'a', attributes({ value: 'a' })]],
  ...each([...FIELDS, 'fileField'].join(' '), ['a', attributes({ index: 1, name: 'a' })]),
  ...each(RANGES.join(' '), ['a', attributes({ in: [1, 9] })]),
  ...each(DATES.join(' '), ['a', attributes({ min: TIME, timeZone: 'Asia/Tokyo' })]),
  ...each('textArea textarea', ['a', attributes({ size: '1x1', value: 'a' })]),
  ...each('checkBox checkbox', ['a', attributes({ multiple: true }), 'a', 'b']),
  groupedCollectionSelect: [['a', ...GROUPED_RECORDS, SELECT, attributes()]],
  radioButton: [['a', 'a', attributes()]],
  select: [CHOICES, GROUPS].map((choices) => ['a', choices, SELECT, attributes({ multiple: true })]),
  ...each('collectionSelect collectionCheckBoxes collectionRadioButtons', [
    'a',
    RECORDS,
    'id',
    'name',
    { ...SELECT, checked: 1 },
    attributes(),
  ]),
  ...each('submit button', ['a', attributes({ formaction: '/' })]),
  fieldsFor: [
    [
      'a',
      { model: { b: 'b' }, index: 1, errors: { b: ['b'] } },
      (fields: { textField(name: string): unknown }): unknown => fields.textField('b'),
    ],
  ],
}

export type Path = string[]

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** Every argument, and every value inside one, but those that are the app's own code. */
export function placesIn(container: unknown, path: Path = []): Path[] {
  if (!isContainer(container)) return []
  return Object.entries(container).flatMap(([key, value]) => {
    const place = [...path, key]
    return value instanceof OwnCode ? placesIn(value.value, place) : [place, ...placesIn(value, place)]
  })
}

/** A copy of a call's arguments, or of a part of them, with `replacement` at a place. */
export function filled<Part>(part: Part, place?: Path, replacement?: unknown): Part {
  if (place?.length === 0) return replacement as Part
  const value: unknown = part instanceof OwnCode ? part.value : part
  if (!isContainer(value)) return value as Part
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>
  for (const key of new Set([...Object.keys(value), ...(place?.slice(0, 1) ?? [])])) {
    copy[key] = filled(value[key], key === place?.[0] ? place.slice(1) : undefined, replacement)
  }
  return copy as Part
}
