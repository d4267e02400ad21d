// Some arguments may be text or attributes: `buttonTag('Go')`, `buttonTag({ id: 'go' })`. A visitor can turn the first
// into the second, since a body parser makes an object of `label[onclick]=…`.
import { isCodeAttribute } from '../../code-attributes.js'
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { runsCode } from '../../runtime/escape/urls.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import { isWrittenAttribute } from '../../runtime/written-attributes.js'
import { type Attributes, dataRuleOf, safeName } from './attributes.js'
import { comparableText, flattened, isBlock, isPlainObject } from './values.js'

/** URLs that are loaded and not followed, which the helpers otherwise leave alone. */
const LOADED_URL = /^(?:src|data|poster|xlink:href)$/i

function checkWritten(holder: Record<string, unknown>, key: string, name: string): void {
  const value = holder[key]
  if (value == null || value instanceof SafeHtml) return
  if (isCodeAttribute(name) && !isWrittenAttribute(holder, key)) errors.unsafeAttribute(name)
}

function checkLoadedUrl(name: string, value: unknown): void {
  const url = flattened([value]).map(comparableText).join(' ')
  const isImage = url.startsWith('data:image/')
  if (!(value instanceof SafeHtml) && !isImage && runsCode(url)) errors.unsafeUrl(name, url)
}

/** Attributes from such an argument. One that runs code must have been written in the app's source, or be markup. */
export function withoutInjectedCode(attributes: Attributes): Attributes {
  for (const key of Object.keys(attributes)) {
    const value = attributes[key]
    if (key === 'data' && isPlainObject(value)) {
      for (const dataKey of Object.keys(value)) checkWritten(value, dataKey, dataRuleOf(dataKey).name)
    } else if (LOADED_URL.test(key)) checkLoadedUrl(key, value)
    else checkWritten(attributes, key, safeName(key))
  }
  return attributes
}

/** Reads `(content?, attributes?)`, `(attributes)` and `(attributes, block)`. */
export function contentAndAttributes<Options extends Attributes = Attributes>(
  first: unknown,
  second: unknown,
): [content: unknown, attributes: Options | undefined] {
  if (isBlock(second)) return [second, first as Options]
  if (second === undefined && isPlainObject(first)) return [undefined, withoutInjectedCode(first) as Options]
  return [first, second as Options]
}
