// Parting an asset helper's options from the attributes of its tag.
import type { Attributes } from '../support/attributes.js'
import { checkOptions, isBlock } from '../support/values.js'

type Source = string | readonly string[]
export type Sources<Options> = Source[] | [...sources: Source[], options: Options]

/** `nopush` is for a `Link` header, which Rails also sends. */
const NOT_ATTRIBUTES = ['host', 'protocol', 'extname', 'skipPipeline', 'nopush']

/** A copy of the options that are attributes. */
export function attributesOf(helper: string, options: Attributes | null | undefined): Attributes {
  // A number is the index that `sources.map(imageTag)` passes.
  if (typeof options !== 'number') checkOptions(helper, options, "class: 'wide'")
  const attributes = { ...options }
  for (const name of NOT_ATTRIBUTES) if (attributes[name] !== undefined) attributes[name] = undefined
  if (typeof attributes.crossorigin === 'boolean') attributes.crossorigin = attributes.crossorigin ? 'anonymous' : null
  return attributes
}

/** The nonce that a tag needs under a Content Security Policy. */
export function nonceOf(view: unknown, given: unknown = true): unknown {
  const hook = (view as { cspNonce?: unknown } | undefined)?.cspNonce
  return (given === true ? (isBlock(hook) ? hook.call(view) : hook) : given) || undefined
}
