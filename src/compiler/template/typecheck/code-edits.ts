// Copies the code of a view's tags into the virtual module, with what has been put around and in place of its parts.
import type { Span } from '../parse/scan.js'
import { FEATURES, type MappedText } from './mapped-text.js'

/** Code to put around a span. Of two wraps of one span, the earlier is outside. */
export interface Wrap extends Span {
  before?: string
  after?: string
  /** An error that starts in `before` is not reported. */
  isQuiet?: boolean
}

/** A span with no edits inside it. */
export interface Leaf extends Span {
  /** What it is replaced with. By default it is copied. */
  code?: string
  features?: number
  /** An error that starts in it is not reported. */
  isQuiet?: boolean
}

export interface CodeEdits {
  wraps: Wrap[]
  leaves: Leaf[]
}

/** Generated code at one offset, in which no error is reported. */
export function insertion(offset: number, code: string): Wrap {
  return { start: offset, end: offset, before: code, isQuiet: true }
}

interface Step {
  offset: number
  /** At one offset: wraps close, innermost first, then empty ones come, then wraps open, outermost first, then a leaf. */
  order: [phase: number, extent: number, index: number]
  leaf?: Leaf
  write(out: MappedText): void
}

function stepsOf({ wraps, leaves }: CodeEdits): Step[] {
  const writing = (offset: number, order: Step['order'], code = '', isQuiet = false): Step => ({
    offset,
    order,
    write: (out) => (isQuiet ? out.write(code) : out.writeFor({ start: offset, end: offset }, code)),
  })
  const steps = wraps.flatMap(({ start, end, before, after, isQuiet }, index) => [
    writing(start, [start === end ? 1 : 2, -end, index], before, isQuiet),
    ...(after ? [writing(end, [0, -start, -index], after)] : []),
  ])
  for (const [index, leaf] of leaves.entries()) {
    steps.push({
      offset: leaf.start,
      order: [3, -leaf.end, index],
      leaf,
      write: (out) => writeLeaf(leaf, out),
    })
  }
  return steps.sort(
    (a, b) => a.offset - b.offset || a.order[0] - b.order[0] || a.order[1] - b.order[1] || a.order[2] - b.order[2],
  )
}

function writeLeaf(leaf: Leaf, out: MappedText): void {
  const start = out.length
  if (leaf.code === undefined) out.copy(leaf, leaf.features)
  else out.writeFor(leaf, leaf.code, leaf.features ?? FEATURES.none)
  if (leaf.isQuiet) out.ignore(start, out.length)
}

/** Each tag's code ends a line and a statement, as it does in EJS. */
export function writeCode(tags: Span[], edits: CodeEdits, out: MappedText): void {
  const steps = stepsOf(edits)
  let next = 0
  let position = 0
  // A cursor at the end of a leaf is also at the start of what follows, which must not take over the leaf's features.
  let leafFeatures: number | undefined
  const copyTo = (end: number): void => {
    if (end <= position) return
    const split = leafFeatures === undefined ? position : position + 1
    out.copy({ start: position, end: split }, leafFeatures)
    out.copy({ start: split, end })
    leafFeatures = undefined
  }
  for (const tag of tags) {
    // A comment may span tags.
    position = Math.max(position, tag.start)
    leafFeatures = undefined
    for (let step = steps[next]; step && step.offset <= tag.end; step = steps[++next]) {
      if (step.offset < position) continue
      copyTo(step.offset)
      step.write(out)
      position = step.leaf?.end ?? step.offset
      leafFeatures = step.leaf?.features ?? leafFeatures
    }
    copyTo(tag.end)
    if (position <= tag.end) writeLeaf({ start: tag.end, end: tag.end, code: '\n;', isQuiet: true }, out)
  }
}
