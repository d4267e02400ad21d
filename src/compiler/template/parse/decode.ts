import * as problems from '../../../diagnostics/build/view-syntax.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import type { TemplateProblem } from '../template-error.js'
import { MAX_BYTES } from './limits.js'

export interface Decoded {
  /** With a problem, only good enough to show where it is. */
  source: string
  problem?: TemplateProblem
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte)
}

function unsupportedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return 'UTF-32'
  const isMarked = startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)
  // Markup in UTF-16 is valid UTF-8, with a NUL beside each character.
  const nuls = bytes.reduce((count, byte) => (byte === 0 ? count + 1 : count), 0)
  return !isMarked && nuls > 1 && nuls * 8 > bytes.length ? 'UTF-16 with no byte-order mark' : undefined
}

/** The text before the first bytes that are not valid. */
function validPrefix(bytes: Uint8Array, encoding: string): string {
  const decodeUpTo = (end: number): string =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, end), { stream: true })
  let [valid, invalid] = [0, bytes.length + 1]
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >> 1
    try {
      decodeUpTo(middle)
      valid = middle
    } catch {
      invalid = middle
    }
  }
  return decodeUpTo(valid)
}

/** A view's text, without its byte-order mark. */
export function decode(bytes: Uint8Array): Decoded {
  const refused = (problem: Problem): Decoded => ({ source: '', problem: { ...problem, offset: 0 } })
  if (bytes.length > MAX_BYTES) return refused(problems.tooManyBytes(bytes.length, MAX_BYTES))
  const unsupported = unsupportedEncoding(bytes)
  if (unsupported) return refused(problems.unsupportedEncoding(unsupported))
  const encoding = startsWith(bytes, 0xff, 0xfe) ? 'UTF-16LE' : startsWith(bytes, 0xfe, 0xff) ? 'UTF-16BE' : 'UTF-8'
  try {
    return { source: new TextDecoder(encoding, { fatal: true }).decode(bytes) }
  } catch {
    return {
      source: new TextDecoder(encoding).decode(bytes),
      problem: { ...problems.invalidBytes(encoding), offset: validPrefix(bytes, encoding).length },
    }
  }
}
