export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

/** Each key's items from all of the maps. */
export function merged<Key, Item>(maps: Map<Key, Item[]>[]): Map<Key, Item[]> {
  if (maps.length === 1) return maps[0] as Map<Key, Item[]>
  const all = new Map<Key, Item[]>()
  for (const map of maps) for (const [key, items] of map) for (const item of items) addTo(all, key, item)
  return all
}
