import * as errors from '../../diagnostics/run-time/formatting.js'
import { checkOptions, isBlank, textOf } from '../support/values.js'
import { type Numeric, readNumber } from './format.js'

export interface PhoneOptions {
  /** Puts the area code in parentheses. */
  areaCode?: boolean
  /** @default '-' */
  delimiter?: string
  countryCode?: string | number
  extension?: string | number
  /** Three groups that split the number, for one that is not North American. */
  pattern?: RegExp
  /** Throws where the value is no number. By default its text is shown as it is. */
  raise?: boolean
}

/**
 * A North American telephone number, or any other by `pattern`.
 *
 * @example
 * numberToPhone(2125550123, { areaCode: true, countryCode: 1 }) // +1-(212) 555-0123
 */
export function numberToPhone(value: Numeric, options?: PhoneOptions): string {
  if (value == null) return ''
  // A number is the index that `numbers.map(numberToPhone)` passes.
  if (typeof options !== 'number') checkOptions('numberToPhone', options, 'areaCode: true')
  if (options?.raise) readNumber('numberToPhone', value, options)
  const { areaCode, countryCode, extension, delimiter: given = '-' } = options ?? {}
  const pattern = options?.pattern ?? (areaCode ? /(\d{1,3})(\d{3})(\d{4})$/ : /(\d{0,3})(\d{3})(\d{4})$/)
  if (!(pattern instanceof RegExp)) errors.notAPattern('pattern', pattern)
  const delimiter = textOf(given)
  const between = delimiter.replaceAll('$', '$$$$')
  let number = textOf(value)
    .trim()
    .replace(pattern, areaCode ? `($01) $02${between}$03` : `$01${between}$02${between}$03`)
  if (!areaCode && !isBlank(delimiter) && number.startsWith(delimiter)) number = number.slice(delimiter.length)
  if (!isBlank(countryCode)) number = `+${textOf(countryCode)}${delimiter}${number}`
  return isBlank(extension) ? number : `${number} x ${textOf(extension)}`
}
