// A record's class name and element id. `print` is applied to each part, which is quicker than escaping them joined.
import * as errors from '../diagnostics/run-time/formatting.js'
import { escapeHtml } from '../runtime/safe-html.js'
import { keyOf, modelNameOf } from './support/model.js'
import { textOf } from './support/values.js'

type Print = (text: string) => string

export function recordClass(helper: string, record: object, prefix: string | undefined, print: Print): string {
  if (record === null || (typeof record !== 'object' && typeof record !== 'function')) errors.notARecord(helper, record)
  const model = modelNameOf(record)
  if (!prefix) return print(model ?? errors.unnamedRecord(helper))
  return model ? `${print(textOf(prefix))}_${print(model)}` : print(textOf(prefix))
}

export function recordId(record: object, prefix: string | undefined, print: Print): string {
  const name = recordClass('domId', record, prefix, print)
  const key = keyOf(record)
  if (key !== undefined) return `${name}_${print(key)}`
  return prefix && modelNameOf(record) ? name : `new_${name}`
}

/** What `<%= domId(record, prefix) %>` prints. */
export function domIdMarkup(record: object, prefix?: string): string {
  return recordId(record, prefix, escapeHtml)
}
