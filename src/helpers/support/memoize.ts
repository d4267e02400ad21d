// A key may be a visitor's text. So a cache keeps only keys that recur, only so many, and only as copies: V8 makes a
// part of a string as a pointer into the whole, and a field's name would keep the request's body alive.
const CAPACITY = 500
const LONGEST_KEY = 1000

interface Entry<Value> {
  key: string
  value: Value
}

/** A property's name is a string of its own. */
function copyOf(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] as string
}

function hashOf(text: string): number {
  let hash = 0
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0
  return hash
}

/** Keeps a key's value from its use number `keptFrom` on. `make` is told whether its result will be kept. */
export function memoize<Value>(make: (key: string, isKept: boolean) => Value, keptFrom = 3): (key: string) => Value {
  const entries = new Map<string, Entry<Value>>()
  // A loop asks for one key again and again, and comparing is quicker than looking up.
  let last: Entry<Value> | undefined
  const usesByHash = new Map<number, number>()

  const recurs = (key: string): boolean => {
    const hash = hashOf(key)
    const uses = (usesByHash.get(hash) ?? 0) + 1
    if (usesByHash.size === CAPACITY) usesByHash.clear()
    usesByHash.set(hash, uses)
    return uses >= keptFrom
  }
  const made = (key: string): Value => {
    if (typeof key !== 'string' || key.length > LONGEST_KEY || !recurs(key)) return make(key, false)
    const copy = copyOf(key)
    const value = make(copy, true)
    if (entries.size === CAPACITY) entries.clear()
    entries.set(copy, { key: copy, value })
    return value
  }
  return (key) => {
    if (last === undefined || last.key !== key) last = entries.get(key)
    return last ? last.value : made(key)
  }
}
