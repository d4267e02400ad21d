// What each built-in helper is, as data. The plugin hands it to the compiler, and no bundle has it.
import type { HelperTraits, Role, TraitsTable } from '../helper-traits.js'

type Rows = Record<string, Partial<HelperTraits>>

/** Each key is the names that share some traits. A name has those of every row that it is in. */
function tableOf(rows: Record<string, HelperTraits>, ...more: Rows[]): Map<string, HelperTraits> {
  const table = new Map<string, HelperTraits>()
  for (const [names, traits] of [rows, ...more].flatMap(Object.entries)) {
    for (const name of names.split(' ')) table.set(name, { ...table.get(name), ...traits })
  }
  return table
}

const ELEMENT: HelperTraits = { gives: 'markup', takesAttributes: true }
const CONTAINER: HelperTraits = { ...ELEMENT, takesBlock: true }
const LINK: HelperTraits = { ...CONTAINER, element: 'a' }
const SELECT: HelperTraits = { ...ELEMENT, takesTextOrAttributes: true, element: 'select' }

const FIELD: HelperTraits = { ...ELEMENT, field: 0 }

const BUILDER_METHODS: Record<string, HelperTraits> = {
  'textField emailField hiddenField': FIELD,
  'passwordField fileField': { ...FIELD, hidesValue: true },
  'searchField telephoneField phoneField urlField colorField numberField rangeField': FIELD,
  'dateField datetimeField datetimeLocalField timeField monthField weekField': FIELD,
  'textArea textarea checkBox checkbox radioButton': FIELD,
  label: { ...CONTAINER, field: 0, takesTextOrAttributes: true, element: 'label' },
  button: { ...CONTAINER, takesTextOrAttributes: true, element: 'button' },
  submit: { ...ELEMENT, takesTextOrAttributes: true },
  select: { ...SELECT, field: 0, takesBlock: true, choices: 1, choiceOptions: 2 },
  collectionSelect: { ...SELECT, field: 0, choiceOptions: 4 },
  groupedCollectionSelect: { ...SELECT, field: 0, choiceOptions: 6 },
  'collectionCheckBoxes collectionRadioButtons': {
    ...CONTAINER,
    field: 0,
    takesTextOrAttributes: true,
    choiceOptions: 4,
  },
  'fieldId fieldName': { gives: 'text' },
  errors: { gives: 'value' },
}

const INPUT: Role[] = ['literal', 'fieldAttributes']

/** Not those that change their form, format their value, or go through records: most of their work is not markup. */
const SPECIALISED_METHODS: Rows = {
  'textField emailField searchField telephoneField phoneField urlField numberField rangeField textArea': {
    signatures: [INPUT],
    recordValue: 'printed',
  },
  passwordField: { signatures: [INPUT] },
  checkBox: { signatures: [[...INPUT, 'literal', 'literal']], recordValue: 'tested' },
  select: { signatures: [['literal', 'choices', 'selectOptions', 'attributes']], recordValue: 'chosen' },
  label: {
    signatures: [
      ['literal', 'attributes'],
      ['literal', 'filled', 'attributes'],
    ],
  },
  submit: { signatures: [['text', 'attributes']] },
}

const BUILDER = tableOf(BUILDER_METHODS, SPECIALISED_METHODS)
BUILDER.set('fieldsFor', { gives: 'markup', takesBlock: true, builder: BUILDER })

const HELPERS: Record<string, HelperTraits> = {
  // What every view has, also where the standard helpers are turned off.
  'render renderAsync fragment defer': { gives: 'markup', takesBlock: true },
  capture: { gives: 'safe-text', takesBlock: true },
  contentFor: { gives: 'safe-text', takesBlock: true, hasEffect: true },
  layout: { gives: 'nothing', hasEffect: true },

  raw: { gives: 'markup', text: 0 },
  tag: ELEMENT,
  contentTag: { ...CONTAINER, text: 1, element: 0 },
  tagAttributes: { gives: 'safe-text', takesAttributes: true, takesTextOrAttributes: true },
  'classNames tokenList': { gives: 'text', takesClassLists: true },
  'safeJoin toSentence': { gives: 'safe-text', text: 0 },
  'domId domClass': { gives: 'text' },

  'linkTo linkToUnlessCurrent': { ...LINK, text: 0, url: 1 },
  'linkToIf linkToUnless': { ...LINK, condition: 0, text: 1, url: 2 },
  buttonTo: { ...CONTAINER, text: 0, url: 1, element: 'form' },
  'mailTo phoneTo smsTo': { ...LINK, takesTextOrAttributes: true },
  currentPage: { gives: 'value', url: 0 },

  'assetPath assetUrl imagePath imageUrl': { gives: 'text', namesAssets: true },
  'imageTag faviconLinkTag preloadLinkTag': { ...ELEMENT, namesAssets: true },
  'audioTag videoTag javascriptIncludeTag stylesheetLinkTag': {
    ...ELEMENT,
    namesAssets: true,
    takesTextOrAttributes: true,
  },
  pictureTag: { ...CONTAINER, namesAssets: true, takesTextOrAttributes: true, element: 'picture' },
  'autoDiscoveryLinkTag cspMetaTag jsonScriptTag': ELEMENT,
  javascriptTag: { ...CONTAINER, takesTextOrAttributes: true, element: 'script' },
  // These give `SafeHtml` only for `SafeHtml`.
  'escapeJavascript jsonEscape': { gives: 'text' },

  formWith: { ...CONTAINER, element: 'form', builder: BUILDER },
  csrfMetaTags: { gives: 'markup' },
  'textFieldTag emailFieldTag passwordFieldTag hiddenFieldTag fileFieldTag': ELEMENT,
  'searchFieldTag telephoneFieldTag phoneFieldTag urlFieldTag colorFieldTag numberFieldTag rangeFieldTag': ELEMENT,
  'dateFieldTag datetimeFieldTag datetimeLocalFieldTag timeFieldTag monthFieldTag weekFieldTag': ELEMENT,
  'textAreaTag selectTag submitTag': ELEMENT,
  'checkBoxTag radioButtonTag': { ...ELEMENT, condition: 2 },
  labelTag: { ...CONTAINER, takesTextOrAttributes: true, element: 'label' },
  buttonTag: { ...CONTAINER, takesTextOrAttributes: true, element: 'button' },
  fieldSetTag: { ...CONTAINER, takesTextOrAttributes: true, element: 'fieldset' },
  optionsForSelect: { gives: 'markup', takesTextOrAttributes: true, choices: 0 },
  'groupedOptionsForSelect optionsFromCollectionForSelect': { gives: 'markup', takesTextOrAttributes: true },
  groupedCollectionSelect: { ...SELECT, choiceOptions: 7 },

  truncate: { gives: 'safe-text', takesBlock: true, text: 0 },
  'simpleFormat highlight': { gives: 'markup', text: 0 },
  'excerpt wordWrap': { gives: 'text', text: 0 },
  pluralize: { gives: 'text' },
  cycle: { gives: 'value', hasEffect: true },
  currentCycle: { gives: 'value' },
  resetCycle: { gives: 'nothing', hasEffect: true },

  'numberToCurrency numberToPercentage numberWithDelimiter numberWithPrecision': { gives: 'text' },
  'numberToHuman numberToHumanSize numberToPhone': { gives: 'text' },
  'distanceOfTimeInWords timeAgoInWords relativeTime': { gives: 'text' },
  timeTag: { ...CONTAINER, takesTextOrAttributes: true, element: 'time' },
}

const SPECIALISED_HELPERS: Rows = {
  linkTo: {
    signatures: [
      ['content', 'url', 'attributes'],
      ['url', 'block'],
      ['url', 'attributes', 'block'],
    ],
  },
  'linkToIf linkToUnless': { signatures: [['condition', 'content', 'url', 'attributes']] },
  buttonTo: { signatures: [['text', 'url', 'attributes']] },
  imageTag: { signatures: [['asset', 'imageAttributes']] },
  mailTo: { signatures: [['literal', 'content', 'attributes']] },
  contentTag: {
    signatures: [
      ['literal', 'content', 'attributes'],
      ['literal', 'block'],
      ['literal', 'attributes', 'block'],
    ],
  },
  tag: { signatures: [['literal', 'attributes', 'literal']] },
  classNames: { signatures: [new Array<Role>(12).fill('classNames')] },
  pluralize: { signatures: [['count', 'literal', 'literal']] },
  truncate: { signatures: [['truncated', 'literal']] },
  domId: { signatures: [['record', 'literal']] },
  'numberToCurrency numberToPercentage numberWithDelimiter numberWithPrecision': {
    signatures: [['number', 'literal']],
  },
  'textFieldTag hiddenFieldTag': { signatures: [['literal', 'text', 'attributes']] },
  checkBoxTag: { signatures: [['literal', 'text', 'flag', 'attributes']] },
  labelTag: { signatures: [['literal', 'literal', 'attributes']] },
  'submitTag buttonTag': { signatures: [['literal', 'attributes']] },
}

const NEW_HELPERS: Rows = {
  'fragment defer tagAttributes tokenList relativeTime fieldSetTag groupedCollectionSelect': { isNew: true },
  'assetUrl imagePath imageUrl pictureTag autoDiscoveryLinkTag cspMetaTag javascriptTag': { isNew: true },
}

export const HELPER_TRAITS: TraitsTable = tableOf(HELPERS, SPECIALISED_HELPERS, NEW_HELPERS)
