// For templates in which a function writes: their text goes to a buffer that a block can borrow.
import * as errors from '../../diagnostics/run-time/views.js'
import { escapeHtml, SafeHtml } from '../safe-html.js'

export interface Buffer {
  text: string
}

type Body = (this: unknown, ...args: unknown[]) => unknown

/** Unlike `buffer.text += …`, this reads the buffer after the value, whose functions may have written to it. */
export function write(buffer: Buffer, text: string): void {
  buffer.text += text
}

/** A function that wrote nothing may have returned its content instead. */
function contentOf(text: string, result: unknown): unknown {
  return text || result === undefined ? new SafeHtml(text) : result
}

/** A function that returns what `body` writes. Where it turns out to be passed to no helper, `body` itself. */
export function block(buffer: Buffer, isBlock: boolean, body: Body): Body {
  if (!isBlock) return body
  return function (...args) {
    const outer = buffer.text
    buffer.text = ''
    try {
      const result = body.apply(this, args)
      if (result instanceof Promise) {
        result.catch(() => {})
        errors.asyncBlockOutsideCall()
      }
      return contentOf(buffer.text, result)
    } finally {
      buffer.text = outer
    }
  }
}

/** `block` for an async function. Each call has a buffer of its own, since calls may overlap. */
export function asyncBlock(buffer: Buffer, isBlock: boolean, bodyFor: (buffer: Buffer) => Body): Body {
  if (!isBlock) return bodyFor(buffer)
  const run = async (self: unknown, args: unknown[]): Promise<unknown> => {
    const own = { text: '' }
    const result = await bodyFor(own).apply(self, args)
    return contentOf(own.text, result)
  }
  return function (...args) {
    const content = run(this, args)
    // A helper that was written for plain blocks may put this straight into a string.
    return Object.assign(content, { toString: () => escapeHtml(content) })
  }
}
