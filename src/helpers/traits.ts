// What each built-in helper is, as data. The plugin hands it to the compiler, and no bundle has it.
import type { HelperTraits, TraitsTable } from '../helper-traits.js'

/** Each key is the names that share some traits. */
function tableOf(rows: Record<string, HelperTraits>): Map<string, HelperTraits> {
  return new Map(Object.entries(rows).flatMap(([names, traits]) => names.split(' ').map((name) => [name, traits])))
}

const ELEMENT: HelperTraits = { gives: 'markup', takesAttributes: true }
const CONTAINER: HelperTraits = { ...ELEMENT, takesBlock: true }
const LINK: HelperTraits = { ...CONTAINER, element: 'a' }
const SELECT: HelperTraits = { ...ELEMENT, takesTextOrAttributes: true, element: 'select' }

const FIELD: HelperTraits = { ...ELEMENT, field: 0 }

const BUILDER = tableOf({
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
})
BUILDER.set('fieldsFor', { gives: 'markup', takesBlock: true, builder: BUILDER })

export const HELPER_TRAITS: TraitsTable = tableOf({
  // What every view has, also where the standard helpers are turned off.
  'render renderAsync fragment defer': { gives: 'markup', takesBlock: true },
  capture: { gives: 'safe-text', takesBlock: true },
  contentFor: { gives: 'safe-text', takesBlock: true, hasEffect: true },
  layout: { gives: 'nothing', hasEffect: true },

  raw: { gives: 'markup', text: 0 },
  tag: ELEMENT,
  contentTag: { ...CONTAINER, text: 1, element: 0 },
  tagAttributes: { gives: 'safe-text', takesAttributes: true },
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
})
