// What the text, number, time and record helpers throw.

import { fail } from '../fail.js'
import { shown } from '../shown.js'

export function hasNoText(value: unknown): never {
  const given = Array.isArray(value) ? 'a list with an object or a function in it' : shown(value)
  const remedy = typeof value === 'function' ? 'Call it.' : 'Pass one of its properties, or give it a toString method.'
  return fail('bad-text', `A standard helper was given ${given} where it prints text. ${remedy}`, TypeError)
}

export function notANumber(helper: string, value: unknown): never {
  const remedy = 'Check it, or drop raise.'
  return fail('bad-number', `${helper} was given ${shown(value)}, which is no number. ${remedy}`, TypeError)
}

export function nounBeforeCount(): never {
  return fail(
    'bad-number',
    "pluralize takes a count and then a noun, as in pluralize(items.length, 'item').",
    TypeError,
  )
}

export function badPrecision(precision: unknown, limit: number): never {
  return fail('bad-option', `precision is a whole number up to ${limit}, not ${shown(precision)}.`, RangeError)
}

export function badRoundMode(mode: unknown, modes: string[]): never {
  return fail('bad-option', `roundMode is one of ${modes.join(', ')}; not ${shown(mode)}.`, RangeError)
}

export function badUnits(given: unknown, names: string[]): never {
  const remedy = `units is an object such as { unit: 'm', thousand: 'km' }, whose keys are among ${names.join(', ')}.`
  return fail('bad-option', `numberToHuman has no units called ${shown(given)}. ${remedy}`, RangeError)
}

export function notAPattern(option: string, given: unknown): never {
  return fail('bad-option', `${option} is a regular expression, not ${shown(given)}.`, TypeError)
}

export function notALength(option: string, given: unknown): never {
  return fail('bad-option', `${option} is a number, not ${shown(given)}.`, TypeError)
}

export function badLineWidth(width: unknown): never {
  return fail('bad-option', `lineWidth is a whole number from 1 up, not ${shown(width)}.`, RangeError)
}

export function highlighterWithoutMatch(highlighter: string): never {
  const remedy = "In a string literal the backslash is doubled: '<em>\\\\1</em>'."
  return fail('bad-option', `The highlighter ${shown(highlighter)} has no \\1 for the match. ${remedy}`, TypeError)
}

export function badTimeFormat(format: unknown): never {
  const formats = "'long', 'short' or Intl.DateTimeFormat's options"
  return fail('bad-option', `format is ${formats}, not ${shown(format)}.`, RangeError)
}

export function translationScope(helper: string): never {
  const remedy = 'Pass a locale, or word the distance in a helper of your own.'
  return fail('bad-option', `${helper} has no translations for a scope to choose from. ${remedy}`, TypeError)
}

export function notATime(helper: string, time: unknown): never {
  const remedy = 'Give it a Date, an ISO 8601 string of a day that exists, or milliseconds since 1970.'
  return fail('bad-time', `${helper} can't read ${shown(time)} as a time. ${remedy}`, TypeError)
}

export function refusedByIntl(settings: string, reason: string): never {
  const remedy = "A locale is written like 'de-CH', a time zone like 'Europe/Zurich' and a currency like 'CHF'."
  return fail('bad-locale', `Intl refuses ${settings}: ${reason}. ${remedy}`, RangeError)
}

export function badLocalizer(given: unknown): never {
  const remedy = 'Give it a function, or the name of a method that the controller has.'
  return fail('bad-locale', `localizeWith can't call ${shown(given)}. ${remedy}`, TypeError)
}

export function badLocalization(given: unknown): never {
  const remedy =
    given instanceof Promise
      ? "It can't be async, since helpers don't wait: load what it needs in a beforeAction."
      : "It returns text under these keys, or nothing: { locale: 'de', timeZone: 'Europe/Berlin', currency: 'EUR' }."
  return fail(
    'bad-locale',
    `localizeWith's method returned ${shown(given)} that the helpers can't use. ${remedy}`,
    TypeError,
  )
}

export function notAFeedType(type: unknown): never {
  const remedy = "Use 'rss', 'atom' or 'json', or pass the media type: { type: 'application/xml' }."
  return fail('bad-option', `autoDiscoveryLinkTag knows no feed of the type ${shown(type)}. ${remedy}`, TypeError)
}

export function notARecord(helper: string, record: unknown): never {
  return fail('bad-record', `${helper} needs a record, and was given ${shown(record)}.`, TypeError)
}

export function unnamedRecord(helper: string): never {
  const cause = `${helper} can't name this record, since a bundler may rename its class.`
  const remedy = `Give its class a \`static modelName = 'Event'\`, or pass a name: ${helper}(record, 'event').`
  return fail('bad-record', `${cause} ${remedy}`, TypeError)
}

export function cycleWithoutController(): never {
  const remedy = "Call it in a view, or on a controller instance's helpers."
  return fail('cycle-without-controller', `A cycle can't keep its place on a view that every request shares. ${remedy}`)
}
