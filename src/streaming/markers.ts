// Until a deferred block has its text, the page holds a marker in its place. A marker has a secret, so no text can pass
// for one. It also has what escaping, JSON, a change of case or Markdown would alter, so that such damage is noticed.

import * as errors from '../diagnostics/run-time/streaming.js'
import { streaming } from '../runtime/streaming/hooks.js'

const ENDING = ` Hole&"'\n\n>`

interface Secret {
  text: string
  /** Splits text at each marker, and keeps its key. */
  marker: RegExp
  /** What is left of a marker that was cut short or changed. */
  trace: RegExp
}

/** Made on first use, since Workers have no random numbers while a module loads. */
let secret: Secret | undefined

export function randomId(): string {
  return crypto.randomUUID().slice(-12)
}

function newSecret(): Secret {
  const text = `q${randomId()}${randomId()}`
  const start = text.slice(0, 12)
  // From now on an app's cache could hold a marker, and print it in a page that defers nothing.
  streaming.refuseHoles = (markup) => markup.includes(start) && errors.changedHole()
  return { text, marker: new RegExp(`<${text} ([\\w:]+)${ENDING}`), trace: new RegExp(start, 'i') }
}

export function markerOf(key: string): string {
  secret ??= newSecret()
  return `<${secret.text} ${key}${ENDING}`
}

/** The pieces of text, with what `find` gives for each marker's key between them. */
export function splitAtMarkers<Found>(text: string, find: (key: string) => Found | undefined): (string | Found)[] {
  if (!secret) return [text]
  const { marker, trace } = secret
  return text.split(marker).map((piece, index) => {
    if (index % 2 === 1) return find(piece) ?? errors.changedHole()
    return trace.test(piece) ? errors.changedHole() : piece
  })
}
