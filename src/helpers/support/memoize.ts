// Keys such as a locale may come from a visitor, so a cache must not grow with their number or their length.
const CAPACITY = 500
const LONGEST_KEY = 1000

/** Makes the value for each key once. */
export function memoize<Value>(make: (key: string) => Value): (key: string) => Value {
  const cache = new Map<string, Value>()
  return (key) => {
    let value = cache.get(key)
    if (value === undefined) {
      value = make(key)
      if (key.length > LONGEST_KEY) return value
      if (cache.size === CAPACITY) cache.clear()
      cache.set(key, value)
    }
    return value
  }
}
