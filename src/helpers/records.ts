import { fail } from '../diagnostics/fail.js'
import { keyOf, modelNameOf } from './support/model.js'
import { shown } from './support/values.js'

function nameOf(helper: string, record: object, prefix: string | undefined): string {
  if (Object(record) !== record)
    fail('bad-record', `${helper} needs a record, and was given ${shown(record)}.`, TypeError)
  const name = [prefix, modelNameOf(record)].filter(Boolean).join('_')
  if (!name) {
    const remedy = `Give its class a \`static modelName = 'Event'\`, or pass a name: ${helper}(record, 'event').`
    fail('bad-record', `${helper} can't name this record, since a bundler may rename its class. ${remedy}`, TypeError)
  }
  return name
}

/**
 * A class name for a record or its class: the prefix and the `modelName`, in snake case. One of the two is enough.
 *
 * @example
 * domClass(post, 'edit') // edit_blog_post, given `static modelName = 'BlogPost'`
 */
export function domClass(record: object, prefix?: string): string {
  return nameOf('domClass', record, prefix)
}

/**
 * An element id for a record: `domClass` and the record's `id`. A record with no id is `new_…`.
 *
 * @example
 * domId(post) // blog_post_7, given `static modelName = 'BlogPost'`
 * domId({ id: 7 }, 'event') // event_7
 */
export function domId(record: object, prefix?: string): string {
  const name = nameOf('domId', record, prefix)
  const key = keyOf(record)
  if (key !== undefined) return `${name}_${key}`
  return prefix && modelNameOf(record) ? name : `new_${name}`
}
