// Turns a page with holes into chunks. A hole with a fallback is passed, and swapped later. Any other is waited for.

import { type Hole, type Holes, isFilled, type Part } from './holes.js'
import { OpenElements } from './open-elements.js'
import { fallbackMarkup, swapMarkup } from './swaps.js'

/** A fallback that the browser is showing. */
interface Swap {
  id: string
  hole: Hole
  /** The elements around it, in which its text will stand. */
  elements: OpenElements
  /** A block inside it whose own fallback can't stand where it is. */
  blocker?: Hole
}

const CLOSING_TAGS = ['</html>', '</body>']

/** No chunk is empty. Where it ends early, the blocks are told. */
export async function* chunksOf(page: string, holes: Holes): AsyncGenerator<string, void> {
  try {
    yield* new PageWriter(holes).write(page)
  } finally {
    holes.abort()
  }
}

class PageWriter {
  readonly #holes: Holes
  readonly #elements = new OpenElements()
  #swaps: Swap[] = []
  #swapCount = 0
  /** Written, and not yet sent. */
  #text = ''

  constructor(holes: Holes) {
    this.#holes = holes
  }

  async *write(page: string): AsyncGenerator<string, void> {
    const end = startOfClosingTags(page)
    const parts = this.#holes.partsOf(page.slice(0, end))
    const cursor = cursorOf(parts)
    for (;;) {
      this.#text += this.#advance(cursor, this.#elements)
      const blocker = cursor.at(-1) as Hole | undefined
      if (!blocker && this.#swaps.length === 0) break
      const canSwap = (): boolean => this.#swaps.some(isReady) && (!blocker || this.#elements.takesScript)
      if (canSwap()) this.#text += this.#takeSwaps()
      if (!blocker && this.#swaps.length === 0) break
      if (this.#text) yield this.#take()
      await this.#holes.until(() => blocker?.parts !== undefined || canSwap())
    }
    this.#holes.checkPlaced()
    this.#text += page.slice(end)
    if (this.#text) yield this.#take()
  }

  #take(): string {
    const text = this.#text
    this.#text = ''
    return text
  }

  /** The text up to the first hole that has to be waited for, which stays on the cursor. */
  #advance(cursor: Part[], elements: OpenElements): string {
    let text = ''
    for (let part = cursor.pop(); part !== undefined; part = cursor.pop()) {
      if (typeof part === 'string') {
        text += part
        elements.write(part)
        continue
      }
      // A block that is done may still wait for one inside it, and then its fallback is the quicker.
      const swap = part.fallback !== undefined && !isFilled(part.parts, hasFallback) && this.#newSwap(part, elements)
      if (swap) cursor.push(swap)
      else if (part.parts) for (const inner of cursorOf(part.parts)) cursor.push(inner)
      else {
        cursor.push(part)
        break
      }
    }
    return text
  }

  /** The fallback's markup, unless it can't stand in this place. */
  #newSwap(hole: Hole, elements: OpenElements): string | undefined {
    const id = `${this.#holes.id}-${this.#swapCount++}`
    const markup = fallbackMarkup(id, hole.fallback ?? '', elements.parent)
    if (markup) this.#swaps.push({ id, hole, elements: elements.copy() })
    return markup
  }

  #takeSwaps(): string {
    const waiting = this.#swaps
    const texts: [id: string, text: string][] = []
    this.#swaps = []
    for (const swap of waiting) {
      if (!isReady(swap)) this.#swaps.push(swap)
      else {
        const [count, cursor] = [this.#swaps.length, cursorOf(swap.hole.parts ?? [])]
        const text = this.#advance(cursor, swap.elements.copy())
        if (cursor.length === 0) texts.push([swap.id, text])
        else this.#swaps.splice(count, Number.POSITIVE_INFINITY, { ...swap, blocker: cursor.at(-1) as Hole })
      }
    }
    return swapMarkup(this.#holes.id, texts, this.#holes.nonce)
  }
}

/** The parts that are left to write, the next one last. */
function cursorOf(parts: Part[]): Part[] {
  return parts.toReversed()
}

function hasFallback({ fallback }: Hole): boolean {
  return fallback !== undefined
}

function isReady({ hole, blocker }: Swap): boolean {
  return isFilled(hole.parts, hasFallback) && (!blocker || blocker.parts !== undefined)
}

/** The swaps go before these, so that the page stays valid. */
function startOfClosingTags(page: string): number {
  let end = page.length
  for (const tag of CLOSING_TAGS) {
    const before = page.slice(0, end).trimEnd()
    if (before.slice(-tag.length).toLowerCase() === tag) end = before.length - tag.length
  }
  return end
}
