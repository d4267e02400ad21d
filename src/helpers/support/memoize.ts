/** Keys such as a locale may come from a visitor, so a cache must not grow with them. */
const CAPACITY = 500

/** Makes the value for each key once. */
export function memoize<Value>(make: (key: string) => Value): (key: string) => Value {
  const cache = new Map<string, Value>()
  return (key) => {
    let value = cache.get(key)
    if (value === undefined) {
      value = make(key)
      if (cache.size === CAPACITY) cache.clear()
      cache.set(key, value)
    }
    return value
  }
}
