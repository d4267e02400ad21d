import type { View } from '../../runtime/view.js'
import { ownTextOf } from '../support/values.js'
import { viewSetting } from '../support/view-settings.js'

/** A tag's nonce under a Content Security Policy. By default, and for `true`, it is the view's `cspNonce`. */
export function nonceOf(view: unknown, given: unknown = true): unknown {
  if (given !== true) return given || undefined
  const nonce = viewSetting(view as View | undefined, 'cspNonce')
  // An app may use the name for something else, such as an object of settings or a promise.
  return nonce && !(nonce instanceof Promise) && ownTextOf(nonce) ? nonce : undefined
}
