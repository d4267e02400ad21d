import type { Numeric } from './support/number-format.js'
import { isBlank, textOf } from './support/values.js'

export interface PhoneOptions {
  /** Puts the area code in parentheses. */
  areaCode?: boolean
  /** @default '-' */
  delimiter?: string
  countryCode?: string | number
  extension?: string | number
  /** Three groups that split the number, for one that is not North American. */
  pattern?: RegExp
}

/**
 * A North American telephone number, or any other by `pattern`.
 *
 * @example
 * numberToPhone(2125550123, { areaCode: true, countryCode: 1 }) // +1-(212) 555-0123
 */
export function numberToPhone(value: Numeric, options: PhoneOptions = {}): string {
  if (value == null) return ''
  const { areaCode, countryCode, extension, delimiter = '-' } = options
  const pattern = options.pattern ?? (areaCode ? /(\d{1,3})(\d{3})(\d{4})$/ : /(\d{0,3})(\d{3})(\d{4})$/)
  const between = textOf(delimiter).replaceAll('$', '$$$$')
  let number = textOf(value)
    .trim()
    .replace(pattern, areaCode ? `($01) $02${between}$03` : `$01${between}$02${between}$03`)
  if (!areaCode && !isBlank(delimiter) && number.startsWith(delimiter)) number = number.slice(delimiter.length)
  if (!isBlank(countryCode)) number = `+${countryCode}${delimiter}${number}`
  return isBlank(extension) ? number : `${number} x ${extension}`
}
