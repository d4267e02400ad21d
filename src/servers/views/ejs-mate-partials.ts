// The second argument of ejs-mate 2's `partial`.
//
//   partial('user', { role })                        once, with that local
//   partial('user', record)                          once, with the local `user`
//   partial('user', records)                         for each, with `user`, `indexInCollection` and the like
//   partial('row', { collection: records, as: 'user' })
import type { Locals } from '../../runtime/render/locals.js'

/** `blogPost` for `posts/_blog-post.ejs`. */
function localNameOf(view: string): string {
  const stem = view.replace(/^.*\//s, '').replace(/^_|\..*/gs, '')
  return stem.replace(/[^a-z\d]+(.)/gi, (_gap, letter: string) => letter.toUpperCase())
}

/** The locals for each time that the partial is rendered. */
export function localsOfPartial(view: string, given: object): Locals[] {
  const isPlain = (given.constructor?.name ?? 'Object') === 'Object' && !('length' in given)
  const options: Record<string, unknown> = isPlain
    ? { ...given }
    : { ['length' in given ? 'collection' : 'object']: given }
  const { collection, object, locals, ...others } = options
  const shared = { ...(locals as object), ...others }
  const name = String(options.as ?? localNameOf(view))
  if (!collection) return [object ? { ...shared, [name]: object } : shared]

  const keys = 'length' in Object(collection) ? undefined : Object.keys(collection)
  const items: unknown[] = keys ? Object.values(collection) : Array.from(collection as ArrayLike<unknown>)
  return items.map((item, index) => ({
    ...shared,
    ...(keys && { collectionKeys: keys, keyInCollection: keys[index] }),
    collectionLength: items.length,
    firstInCollection: index === 0,
    indexInCollection: index,
    lastInCollection: index === items.length - 1,
    [name]: item,
  }))
}
