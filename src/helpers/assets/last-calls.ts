// A layout makes the same calls for every page, so the last call with each first source is kept with its tags.
import type { SafeHtml } from '../../runtime/safe-html.js'
import { memoize } from '../support/memoize.js'
import { matchesAll, type Snapshot, snapshotOf } from '../support/snapshot.js'
import type { Manifest } from './manifest.js'

interface Call {
  args?: Snapshot[]
  tags?: SafeHtml
}

const lastCalls = new WeakMap<Manifest, (helper: string) => (firstSource: string) => Call>()

/** Where to find or keep the tags of a call, if they can be kept. */
export function lastCallLike(manifest: Manifest, helper: string, args: unknown[]): Call | undefined {
  if (!manifest.isFixed || typeof args[0] !== 'string') return undefined
  let calls = lastCalls.get(manifest)
  if (!calls) {
    calls = memoize(() => memoize((): Call => ({})))
    lastCalls.set(manifest, calls)
  }
  const call = calls(helper)(args[0])
  if (!call.args || !matchesAll(args, call.args)) {
    call.args = snapshotOf(args)
    call.tags = undefined
  }
  return call
}
