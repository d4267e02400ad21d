// Parting an asset helper's options from the attributes of its tag.
import type { Attributes } from '../support/attributes.js'
import { withoutInjectedCode } from '../support/text-or-attributes.js'
import { checkOptions, flattened, isPlainObject } from '../support/values.js'
import { checkedUrl, type PathOptions } from './sources.js'

type Source = string | readonly string[]
export type Sources<Options> = Source[] | [...sources: Source[], options: Options]

/** `nopush` is for a `Link` header, which Rails also sends. */
const NOT_ATTRIBUTES = ['host', 'protocol', 'extname', 'skipPipeline', 'nopush']

/** A copy of the options that are attributes. */
export function attributesAmong(helper: string, options: Attributes | null | undefined): Attributes {
  // A number is the index that `sources.map(imageTag)` passes.
  if (typeof options !== 'number') checkOptions(helper, options, "class: 'wide'")
  const attributes = { ...options }
  for (const name of NOT_ATTRIBUTES) if (attributes[name] !== undefined) attributes[name] = undefined
  if (typeof attributes.crossorigin === 'boolean') attributes.crossorigin = attributes.crossorigin ? 'anonymous' : null
  return attributes
}

/** Sources and then options. A visitor's data could be either, so the options may hold only code that the app wrote. */
export function sourcesAndOptions(args: readonly unknown[]): [sources: unknown[], options: Attributes & PathOptions] {
  const last = args.at(-1)
  const hasOptions = isPlainObject(last)
  const sources = (hasOptions ? args.slice(0, -1) : args).filter((source) => source !== undefined)
  return [[...flattened(sources)], withoutInjectedCode(hasOptions ? last : {}) as Attributes & PathOptions]
}

/** Checks an `href` or a `src` that replaces the source's URL. */
export function withCheckedUrls(attributes: Attributes, isScript = false): Attributes {
  for (const name of Object.keys(attributes)) if (/^(?:href|src)$/i.test(name)) checkedUrl(attributes[name], isScript)
  return attributes
}
