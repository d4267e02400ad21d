// A layout makes the same calls for every page, so the last call with each first source is kept with its tags.
import type { SafeHtml } from '../../runtime/safe-html.js'
import { memoize } from '../support/memoize.js'
import { isPlainObject } from '../support/values.js'
import type { Manifest } from './manifest.js'

interface Call {
  /** The sources, and then the options' names and values. */
  values: unknown[]
  tags?: SafeHtml
}

/** It parts the sources from the options, which could otherwise be taken for more of them. */
const OPTIONS = Symbol()

const lastCalls = new WeakMap<Manifest, (helper: string) => (firstSource: string) => Call>()

/** `undefined` where an argument is, or holds, an object that could change. */
function valuesOf(args: unknown[]): unknown[] | undefined {
  const last = args.at(-1)
  const values = isPlainObject(last) ? [...args.slice(0, -1), OPTIONS] : args
  if (isPlainObject(last)) for (const name of Object.keys(last)) values.push(name, last[name])
  return values.some((value) => typeof value === 'object' || typeof value === 'function') ? undefined : values
}

/** Where to find or keep the tags of a call, if they can be kept. */
export function lastCallLike(manifest: Manifest, helper: string, args: unknown[]): Call | undefined {
  const values = manifest.isFixed ? valuesOf(args) : undefined
  if (typeof values?.[0] !== 'string') return undefined
  let calls = lastCalls.get(manifest)
  if (!calls) {
    calls = memoize(() => memoize((): Call => ({ values: [] })))
    lastCalls.set(manifest, calls)
  }
  const call = calls(helper)(values[0])
  if (call.values.length !== values.length || call.values.some((value, index) => value !== values[index])) {
    call.values = values
    call.tags = undefined
  }
  return call
}
