// The deferred blocks of one render. Each leaves a hole in the text around it, and its own text may have more.

import * as errors from '../diagnostics/run-time/streaming.js'
import { features } from '../runtime/features.js'
import { CONTENT, endRender, type Render } from '../runtime/render/state.js'
import { EXCHANGE } from '../runtime/request-handler.js'
import { escapeHtml } from '../runtime/safe-html.js'
import type { DeferOptions, DeferredBlock, DeferredBlocks } from '../runtime/streaming/types.js'
import { onLeave } from './leaving.js'
import { markerOf, randomId, splitAtMarkers } from './markers.js'
import { STOP } from './stop.js'
import { WatchedContent } from './watched-content.js'

export type Part = string | Hole

export interface Hole {
  readonly marker: string
  readonly block: DeferredBlock
  readonly rescue: DeferOptions['rescue']
  /** As markup. Only a stream has one. */
  readonly fallback: string | undefined
  /** It starts only if it is printed, or searched for a fragment. */
  readonly isPostponed: boolean
  isStarted?: boolean
  /** Its marker has been found in some text. */
  isPlaced?: boolean
  isRescued?: boolean
  /** Absent until the block is done. */
  parts?: Part[]
}

/** Whether all the text is there, but for that of the holes which `canStayOpen`. */
export function isFilled(parts: Part[] | undefined, canStayOpen?: (hole: Hole) => boolean): boolean {
  const hasText = (part: Part): boolean =>
    typeof part === 'string' || canStayOpen?.(part) || isFilled(part.parts, canStayOpen)
  return parts?.every(hasText) ?? false
}

function textOf(parts: Part[] = []): string {
  return parts.map((part) => (typeof part === 'string' ? part : textOf(part.parts))).join('')
}

export class Holes implements DeferredBlocks {
  /** Tells this render's holes from those of any other. */
  readonly id: string = randomId()
  readonly isStreamed: boolean
  /** For the scripts that replace fallbacks. */
  nonce: unknown
  hasVisitorLeft = false
  readonly #render: Render
  readonly #byKey = new Map<string, Hole>()
  #content: WatchedContent | undefined
  #running = 0
  #holdsRender = false
  #hasFinished = false
  #failure: { error: unknown } | undefined
  /** Why the blocks' text is no longer wanted. */
  #abortion: { reason: unknown } | undefined
  #aborter: AbortController | undefined
  #stopListening: (() => void) | undefined
  #change: { promise: Promise<void>; resolve(): void } | undefined

  constructor(render: Render, isStreamed: boolean) {
    this.#render = render
    this.isStreamed = isStreamed
  }

  get all(): Hole[] {
    return [...this.#byKey.values()]
  }

  get count(): number {
    return this.#byKey.size
  }

  /** Made for the first block that asks, since most never do. */
  get #signal(): AbortSignal {
    if (!this.#aborter) {
      this.#aborter = new AbortController()
      if (this.#abortion) this.#aborter.abort(this.#abortion.reason)
      else this.#stopListening = onLeave(this.#render.controller?.[EXCHANGE], () => this.leave())
    }
    return this.#aborter.signal
  }

  add(given: Pick<Hole, 'block' | 'rescue' | 'fallback' | 'isPostponed'>): Hole {
    const { view } = this.#render
    this.#content ??= view[CONTENT] = new WatchedContent(view[CONTENT])
    const key = `${this.id}:${this.count}`
    const hole: Hole = { ...given, marker: markerOf(key) }
    this.#byKey.set(key, hole)
    if (!hole.isPostponed) this.start(hole)
    return hole
  }

  start(hole: Hole): void {
    if (hole.isStarted) return
    if (!this.#render.canWait) errors.deferCannotWait()
    hole.isStarted = true
    this.#running++
    void this.#fill(hole)
  }

  /** It never rejects. */
  async #fill(hole: Hole): Promise<void> {
    try {
      hole.parts = this.partsOf(await this.#run(hole))
    } catch (error) {
      features.mapStack?.(error)
      this.#failure ??= { error: this.#abortion ? this.#abortion.reason : error }
      this.abort()
    }
    if (--this.#running === 0 && this.#holdsRender) endRender(this.#render)
    this.wake()
  }

  async #run(hole: Hole): Promise<string> {
    const { view } = this.#render
    const context = Object.defineProperty({}, 'signal', { get: () => this.#signal, enumerable: true })
    try {
      return escapeHtml(await hole.block.call(view, context as Parameters<DeferredBlock>[0]))
    } catch (error) {
      if (error === STOP) return ''
      if (!hole.rescue || this.#abortion) throw error
      features.mapStack?.(error)
      errors.reportBlockError(error)
      hole.isRescued = true
      return escapeHtml(await hole.rescue.call(view, error))
    }
  }

  partsOf(text: string): Part[] {
    return splitAtMarkers(text, (key) => {
      const hole = this.#byKey.get(key)
      if (!hole) return undefined
      hole.isPlaced = true
      this.start(hole)
      return hole
    })
  }

  /** Tells the blocks that their text is no longer wanted. What they throw from now on is not reported. */
  abort(reason?: unknown): void {
    if (this.#abortion) return
    this.#abortion = { reason }
    this.#stopListening?.()
    if (this.#running > 0) this.#aborter?.abort(reason)
  }

  /** A stream ends at once. A whole page fails only if a block does, since the action may want it for something else. */
  leave(): void {
    const reason = errors.visitorLeft()
    this.hasVisitorLeft = true
    if (this.isStreamed) this.#failure ??= { error: reason }
    this.abort(reason)
    this.wake()
  }

  areFilled(holes: Hole[]): boolean {
    return isFilled(holes)
  }

  /** Has `until` test again. */
  wake(): void {
    this.#change?.resolve()
    this.#change = undefined
  }

  /** Throws the error of a block that had no `rescue`. */
  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error
  }

  async until(test: () => boolean): Promise<void> {
    for (this.throwIfFailed(); !test(); this.throwIfFailed()) {
      if (!this.#change) {
        let resolve = (): void => {}
        const promise = new Promise<void>((given) => {
          resolve = given
        })
        this.#change = { promise, resolve }
      }
      await this.#change.promise
    }
  }

  /** Call it once the whole page has its text. Until then any block might still print a hole. */
  checkPlaced(): void {
    for (const hole of this.#byKey.values()) {
      // The holes that follow may have been in the text that this one lost, or has yet to give.
      if (hole.isRescued) return
      if (hole.isPlaced || hole.isPostponed) continue
      if (!this.#content?.hasHeld(hole.marker)) errors.unprintedHole()
      if (!hole.parts) return
    }
  }

  finish(text: string): string | Promise<string> {
    // A stream finds its holes later, but the postponed ones have to start while the render lasts.
    const parts = this.isStreamed && !this.#render.fragments ? [] : this.partsOf(text)
    this.#hasFinished = true
    if (this.#content) this.#content.isPrinted = true
    // From now on `layout` is an error.
    this.#render.current = undefined
    if (this.isStreamed) return text
    return this.#render.canWait ? this.#wholePage(parts) : textOf(parts)
  }

  async #wholePage(parts: Part[]): Promise<string> {
    try {
      await this.until(() => isFilled(parts))
      this.checkPlaced()
      return textOf(parts)
    } finally {
      this.abort()
    }
  }

  keepsRender(): boolean {
    if (!this.#hasFinished) this.abort()
    // Even after a failure, or a block's late calls would land in the controller's error page.
    this.#holdsRender = this.#running > 0
    return this.#holdsRender
  }
}
