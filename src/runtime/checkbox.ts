const UNCHECKED = ['', '0', 'f', 'false', 'off']

/**
 * Whether a posted checkbox was checked. A form builder's checkbox posts `'0'`, and after it `'1'` if it is checked,
 * which most body parsers give as an array. Pass `checkedValue` for a checkbox with values of its own.
 *
 * @example
 * const live = isChecked(request.body.event.live)
 * const agreed = isChecked(request.body.terms, 'yes')
 */
export function isChecked(posted: unknown, checkedValue?: string | number | boolean): boolean {
  const last: unknown = Array.isArray(posted) ? posted.at(-1) : posted
  if (last === undefined || typeof last === 'object') return false
  const text = String(last)
  return checkedValue === undefined ? !UNCHECKED.includes(text.toLowerCase()) : text === String(checkedValue)
}
