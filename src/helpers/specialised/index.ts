// What a view's specialised calls import. It changes with the compiler, and is no part of the API.
// Each guard admits only values that the helpers print in one way, whatever they hold.

import { runsCode } from '../../runtime/escape/urls.js'
import { localizing } from '../../runtime/localization.js'
import { isKnownPlainPath } from '../../runtime/routes/plain-path.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import type { View } from '../../runtime/view.js'
import { assetPath } from '../assets/index.js'
import { submissionOf, tokenInput } from '../support/hidden-fields.js'

export { choicesMarkup } from '../builder/select.js'
export { domIdMarkup } from '../record-names.js'
export { contentMarkup } from '../support/attributes.js'
export { truncatedMarkup } from '../text/truncate.js'
export * from './fields.js'
export { SafeHtml }

const CLASS_NAME = /^[\w-]+$/

export function isString(value: unknown): value is string {
  return typeof value === 'string'
}

export function isText(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number'
}

export function isFilled(value: unknown): boolean {
  return typeof value === 'string' && value.trim() !== ''
}

export function isChoices(value: unknown): boolean {
  return typeof value !== 'function'
}

export function isContent(value: unknown): boolean {
  return isText(value) || value instanceof SafeHtml
}

export function isData(value: unknown): boolean {
  return isText(value) || typeof value === 'boolean'
}

export function isNumber(value: unknown): boolean {
  return Number.isFinite(value)
}

/** Where a request may have a locale, a number helper needs its view, and its result needs escaping. */
export function isPlainNumber(value: unknown): boolean {
  return Number.isFinite(value) && !localizing.isUsed
}

export function isSafeUrl(value: unknown): boolean {
  return isKnownPlainPath(value) || (isString(value) && !runsCode(value))
}

export function isClassName(value: unknown): boolean {
  return isString(value) && CLASS_NAME.test(value)
}

export function assetMarkup(view: View, source: string): string {
  return escapeHtml(assetPath.call(view, source, undefined))
}

/** The CSRF token's field in a form that posts. */
export function tokenMarkup(view: View): string {
  return tokenInput(view, submissionOf('post'), undefined)
}
