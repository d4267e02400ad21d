import type { Controller } from '../../runtime/controller.js'
import { currentLocal } from '../../runtime/render/current-local.js'
import type { View } from '../../runtime/view.js'
import { type Block, isBlock } from './values.js'

export type SettingName = 'csrfToken' | 'csrfParam' | 'cspNonce'

type Settings = Partial<Record<SettingName, unknown>>

/** Whether a helper, or the controller's method that it stands for, declares a parameter. */
function wantsArguments({ controller }: View, name: SettingName, helper: Block): boolean {
  if (helper.length > 0) return true
  const method = (controller as Settings | undefined)?.[name]
  return (
    isBlock(method) && method.length > 0 && (controller.constructor as typeof Controller).helperMethods.includes(name)
  )
}

/** Middleware's `csrfToken(options)` needs no argument, but an app's own `csrfToken(request)` does, and is no setting. */
function callLocal(view: View, local: Block): unknown {
  try {
    return local.call(view)
  } catch (error) {
    if (local.length > 0 && error instanceof TypeError) return undefined
    throw error
  }
}

/** A value that the app gives the standard helpers: as a helper, a `helperMethod`, a `helperAttr`, or else a local. */
export function viewSetting(view: View | undefined, name: SettingName): unknown {
  if (!view) return undefined
  const helper = (view as Settings)[name]
  const value = helper ?? currentLocal(view, name)
  if (!isBlock(value)) return value
  if (name === 'cspNonce' && wantsArguments(view, name, value)) return undefined
  return value === helper ? value.call(view) : callLocal(view, value)
}
