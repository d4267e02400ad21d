import type { View } from '../../runtime/view.js'
import { viewSetting } from '../support/view-settings.js'

/** A tag's nonce under a Content Security Policy. By default, and for `true`, it is the view's `cspNonce`. */
export function nonceOf(view: unknown, given: unknown = true): unknown {
  return (given === true ? viewSetting(view as View | undefined, 'cspNonce') : given) || undefined
}
