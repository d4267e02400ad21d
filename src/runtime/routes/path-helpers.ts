// Tells the routes' `…Path` helpers, which have no use for `this`, from whatever an app puts in their place.
const pathHelpers = /* @__PURE__ */ new WeakSet<object>()

export function markPathHelper<Helper extends object>(helper: Helper): Helper {
  pathHelpers.add(helper)
  return helper
}

export function asPathHelper(helper: unknown): unknown {
  return pathHelpers.has(helper as object) ? helper : undefined
}
