import { recordClass, recordId } from './record-names.js'

/**
 * A class name for a record or its class: the prefix and the `modelName`, in snake case. One of the two is enough.
 *
 * @example
 * domClass(post, 'edit') // edit_blog_post, given `static modelName = 'BlogPost'`
 */
export function domClass(record: object, prefix?: string): string {
  return recordClass('domClass', record, prefix)
}

/**
 * An element id for a record: `domClass` and the record's `id`. A record with no id is `new_…`.
 *
 * @example
 * domId(post) // blog_post_7, given `static modelName = 'BlogPost'`
 * domId({ id: 7 }, 'event') // event_7
 */
export function domId(record: object, prefix?: string): string {
  return recordId(record, prefix)
}
