import * as errors from '../diagnostics/run-time/streaming.js'

/** What `contentFor` stores, in a page that defers. A block may run on after the layout has printed its content. */
export class WatchedContent extends Map<string, unknown> {
  /** Set once the page and its layouts have run. */
  isPrinted = false
  readonly #used = new Set<string>()
  readonly #everStored: unknown[] = []

  constructor(stored: Map<string, unknown> | undefined) {
    super()
    for (const [name, content] of stored ?? []) this.set(name, content)
  }

  override get(name: string): unknown {
    if (!this.isPrinted) this.#used.add(name)
    return super.get(name)
  }

  override set(name: string, content: unknown): this {
    if (this.isPrinted && this.#used.has(name)) {
      // Nobody else will wait for an async block's promise.
      Promise.allSettled([content])
      errors.lateContent(name)
    }
    this.#everStored.push(content)
    return super.set(name, content)
  }

  hasHeld(marker: string): boolean {
    return this.#everStored.some((content) => !(content instanceof Promise) && `${content}`.includes(marker))
  }
}
