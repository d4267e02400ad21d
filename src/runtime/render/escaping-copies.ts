// A helper may have a copy that gives what `escapeHtml(helper(…))` gives, in less time. Neither uses `this`.
import { escapeHtml } from '../safe-html.js'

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

/** A helper has no real copy if another plugin changed its file first. */
export function escapingCopyOf(helper: Helper): Helper {
  return escapingCopies.get(helper) ?? plainCopyOf(helper)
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
