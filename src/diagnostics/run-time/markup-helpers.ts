// What the helpers for tags, links and forms throw.
import { fail, warn } from '../fail.js'
import { shown } from '../shown.js'

function badOption(message: string): never {
  return fail('bad-option', message, TypeError)
}

export function optionsNotAnObject(helper: string, options: unknown, example: string): never {
  return badOption(`${helper}'s options are an object such as { ${example} }, not ${shown(options)}.`)
}

export function notACollection(value: unknown): never {
  return badOption(`A list such as an array was expected, not ${shown(value)}.`)
}

export function badTagName(name: unknown): never {
  return badOption(`A tag's name is text such as 'div', not ${shown(name)}.`)
}

export function escapeTurnedOff(helper: string): never {
  return badOption(`${helper} has no argument that turns escaping off. Mark the markup that you wrote with raw().`)
}

export function attributesNotAnObject(attributes: unknown): never {
  return fail(
    'bad-attribute',
    `Attributes are an object such as { class: 'wide' }, not ${shown(attributes)}.`,
    TypeError,
  )
}

export function badAttributeValue(name: string, value: unknown): never {
  const remedy = 'Give it text, a number or an array; only class, data and aria take an object.'
  return fail('bad-attribute', `The attribute ${shown(name)} was given ${shown(value)}. ${remedy}`, TypeError)
}

export function unsafeAttribute(name: string): never {
  const cause = `The attribute ${shown(name)} can run code, and came in an argument that may also be a visitor's text.`
  const remedy = 'If you wrote it yourself, write the object in the call, or mark its value with raw().'
  return fail('unsafe-attribute', `${cause} ${remedy}`)
}

export function notAUrl(attribute: string, value: unknown): never {
  const remedy = 'For a record, call its route helper, as in eventPath(event).'
  return fail('bad-url', `The ${attribute} must be a URL, and was given ${shown(value)}. ${remedy}`, TypeError)
}

export function unsafeUrl(attribute: string, url: string): never {
  const remedy = 'If you wrote it yourself, mark it with raw().'
  return fail('unsafe-url', `The ${attribute} ${shown(url)} is a URL that can run code. ${remedy}`)
}

export function noRequest(): never {
  const remedy = 'Render the view through a server adapter or useViews. In a test, set controller.request to a Request.'
  return fail('no-request', `currentPage needs the request, and this view has none. ${remedy}`)
}

export function recordAsChoice(): never {
  const remedy = "For records, use optionsFromCollectionForSelect(records, 'id', 'name') or form.collectionSelect."
  return badOption(`A choice is a value or a [text, value] pair, not an object. ${remedy}`)
}

export function badGroup(group: unknown): never {
  return badOption(`A group of options is a [label, choices] pair, not ${shown(group)}.`)
}

export function badReader(reader: unknown): never {
  return badOption(`An item's value and text are each read by a property's name or a function, not ${shown(reader)}.`)
}

export function missingProperty(name: string, names: string[]): never {
  const remedy =
    names.length > 0 ? `Name one that they have: ${names.slice(0, 12).map(shown).join(', ')}.` : 'Pass a function.'
  return badOption(`No item of the collection has the property ${shown(name)}. ${remedy}`)
}

export function choicesAsMarkup(): never {
  return badOption('selectTag takes markup. Pass it optionsForSelect(choices).')
}

export function badRange(range: unknown): never {
  return badOption(`A field's range is its least and greatest number, as in { in: [1, 9] }, not ${shown(range)}.`)
}

export function directUpload(): never {
  return badOption(
    "directUpload needs Rails' Active Storage. Give the field the data attributes that your uploader reads.",
  )
}

export function autosaveWithoutName(): never {
  return badOption("autosave takes the name under which searches are saved, as in { autosave: 'com.example' }.")
}

let hasWarnedOfLateFileField = false

export function warnOfLateFileField(): void {
  if (hasWarnedOfLateFileField) return
  hasWarnedOfLateFileField = true
  const cause =
    "fileField was called after its form's tag was written, as in a deferred block, so no file will be sent."
  warn('late-file-field', `${cause} Give formWith { multipart: true }.`)
}

export function noTimeZone(): never {
  return badOption(
    "parseDatetime needs the field's time zone, such as 'UTC', or the controller, as its second argument.",
  )
}

export function modelIsAList(): never {
  const example = 'For a nested route, its parents come before it: [ticket, comment].'
  return badOption(`formWith's model is one record, and this list does not end in one. ${example}`)
}

export function badBuilder(builder: unknown): never {
  return badOption(`A form's builder is a class that extends FormBuilder, not ${shown(builder)}.`)
}

export function formWithoutBlock(): never {
  return fail('form-without-block', 'formWith takes its options and then a block: formWith({ url }, (form) => { … }).')
}

export function fieldsWithoutBlock(): never {
  return fail('form-without-block', "fieldsFor takes a block last: form.fieldsFor('venue', (venue) => { … }).")
}

export function unnamedRecord(): never {
  const remedy = 'Give it a url, or a scope with a route.'
  return fail('form-without-url', `formWith can't tell where this record is sent. ${remedy}`)
}

export function unnamedParent(): never {
  const remedy = 'Give each record in the list a modelName, or give the form a url.'
  return fail('form-without-url', `formWith can't tell the route for this record's parent. ${remedy}`)
}

export function missingFormRoute(helper: string): never {
  const remedy = 'Define that route, or give it a url.'
  return fail('form-without-url', `formWith looked for ${helper}, which is no helper. ${remedy}`)
}
