import * as errors from '../diagnostics/run-time/formatting.js'
import { keyOf, modelNameOf } from './support/model.js'
import { textOf } from './support/values.js'

function nameOf(helper: string, record: object, prefix: string | undefined): string {
  if (record === null || (typeof record !== 'object' && typeof record !== 'function')) errors.notARecord(helper, record)
  const model = modelNameOf(record)
  if (!prefix) return model ?? errors.unnamedRecord(helper)
  return model ? `${textOf(prefix)}_${model}` : textOf(prefix)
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
