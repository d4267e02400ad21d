// biome-ignore lint/suspicious/noExplicitAny: a helper's signature is not known until the types are generated
export type AnyHelper = (this: any, ...args: any[]) => any

interface Override {
  define: (inherited: AnyHelper) => unknown
  /** By what lay beneath, so that state in `define` is shared by the same controllers in both modes. */
  results: Map<unknown, unknown>
}

const overrides = /* @__PURE__ */ new WeakMap<object, Override>()

/**
 * Defines a helper that can call the one it replaces, like Ruby's `super`.
 * `inherited` is `undefined` where nothing lies beneath.
 *
 * @example
 * export const linkTo = override((inherited) => function (this: View, text: string, url: string) {
 *   return inherited.call(this, text.toUpperCase(), url)
 * })
 */
export function override<Helper extends AnyHelper, Inherited extends AnyHelper | undefined = AnyHelper>(
  define: (inherited: Inherited) => Helper,
): Helper {
  // Imported and called directly, it is the helper with nothing beneath it.
  function standalone(this: unknown, ...args: unknown[]): unknown {
    return (applyOverrides(standalone) as AnyHelper).apply(this, args)
  }
  overrides.set(standalone, { define: define as Override['define'], results: new Map() })
  return standalone as Helper
}

/** The helper that `value` is when it lies on the first of `beneath`, which lies on the second, and so on. */
export function applyOverrides(value?: unknown, ...beneath: unknown[]): unknown {
  const found = overrides.get(value as object)
  if (!found) return value
  const next = applyOverrides(...beneath)
  const inherited = typeof next === 'function' ? next : undefined
  if (!found.results.has(inherited)) found.results.set(inherited, found.define(inherited as AnyHelper))
  return found.results.get(inherited)
}
