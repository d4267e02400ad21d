// A record's class name and element id.
import * as errors from '../diagnostics/run-time/formatting.js'
import { escapeHtml } from '../runtime/safe-html.js'
import { memoize } from './support/memoize.js'
import { keyOf, modelNameOf } from './support/model.js'
import { textOf } from './support/values.js'

export function recordClass(helper: string, record: object, prefix: string | undefined): string {
  if (record === null || (typeof record !== 'object' && typeof record !== 'function')) errors.notARecord(helper, record)
  const model = modelNameOf(record)
  if (!prefix) return model ?? errors.unnamedRecord(helper)
  return model ? `${textOf(prefix)}_${model}` : textOf(prefix)
}

function newRecordId(className: string, record: object, prefix: string | undefined): string {
  return prefix && modelNameOf(record) ? className : `new_${className}`
}

export function recordId(record: object, prefix: string | undefined): string {
  const className = recordClass('domId', record, prefix)
  const key = keyOf(record)
  return key === undefined ? newRecordId(className, record, prefix) : `${className}_${key}`
}

/** The rows of a list have one class name, and so their ids one start. */
const idStartOf = memoize((className) => `${escapeHtml(className)}_`)

/** What `<%= domId(record, prefix) %>` prints. To escape the parts is quicker than to escape them joined. */
export function domIdMarkup(record: object, prefix?: string): string {
  const className = recordClass('domId', record, prefix)
  const { id } = record as { id?: unknown }
  const key = typeof id === 'number' ? id : keyOf(record)
  if (key === undefined) return escapeHtml(newRecordId(className, record, prefix))
  return idStartOf(className) + escapeHtml(key)
}
