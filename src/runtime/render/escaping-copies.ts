// A helper may have a copy that gives what `escapeHtml(helper(…))` gives, in less time. Neither uses `this`.
import { escapeHtml } from '../safe-html.js'
import type { View } from '../view.js'
import type { Scope } from './locals.js'
import { lateCall } from './names.js'

type Helper = (...args: never[]) => unknown

const escapingCopies = /* @__PURE__ */ new WeakMap<object, Helper>()

export function defineEscapingCopy(helper: Helper, copy: Helper): void {
  escapingCopies.set(helper, copy)
}

function plainCopyOf(helper: Helper): Helper {
  const copy: Helper = (...args) => escapeHtml(helper(...args))
  defineEscapingCopy(helper, copy)
  return copy
}

/** The copy, where the view's `helper` is the `imported` one. That has none if another plugin changed its file first. */
export function escapingCopyOf(helper: unknown, imported: Helper): Helper | undefined {
  return helper === imported ? (escapingCopies.get(imported) ?? plainCopyOf(imported)) : undefined
}

/** `lateCall` in the place of an escaping copy. */
export function lateEscapingCall(view: View, locals: Scope, name: string): (...args: unknown[]) => string {
  return (...args) => escapeHtml(lateCall(view, locals, name)(...args))
}

/** The escaped text of a value in a template literal. */
export function escapeInterpolated(value: unknown): string {
  return typeof value === 'number' ? `${value}` : escapeHtml(typeof value === 'string' ? value : `${value}`)
}

/** The escaped text of a value that is added to a string. */
export function escapeOperand(value: unknown): string {
  // biome-ignore lint/style/useTemplate: `+` asks an object for its `valueOf` first
  return typeof value === 'number' ? `${value}` : escapeHtml('' + value)
}
