import { currentLocal } from '../../runtime/render/current-local.js'
import type { View } from '../../runtime/view.js'
import { isBlock } from './values.js'

export type SettingName = 'csrfToken' | 'csrfParam' | 'cspNonce'

/** A value that the app gives the standard helpers: as a helper, a `helperMethod`, a `helperAttr`, or else a local. */
export function viewSetting(view: View | undefined, name: SettingName): unknown {
  if (!view) return undefined
  const value = (view as Partial<Record<SettingName, unknown>>)[name] ?? currentLocal(view, name)
  return isBlock(value) ? value.call(view) : value
}
