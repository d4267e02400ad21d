// Finds any number of phrases, of any length, in one pass over a text (Aho–Corasick).
// The phrases are stored backwards and the text is read from its end, so each step tells what *starts* there.

interface Node {
  /** By code unit. A leaf has none. */
  children: Map<number, Node> | undefined
  /** The node of the longest proper suffix of this node's path. The root has none. */
  fallback: Node | undefined
  /** The place in the list of the first phrase that ends here or at a fallback, or `Infinity`. */
  phrase: number
}

function newNode(): Node {
  return { children: undefined, fallback: undefined, phrase: Number.POSITIVE_INFINITY }
}

function step(from: Node | undefined, unit: number, root: Node): Node {
  for (let node = from; node; node = node.fallback) {
    const child = node.children?.get(unit)
    if (child) return child
  }
  return root
}

function insert(root: Node, phrase: string, place: number): void {
  let node = root
  for (let index = phrase.length - 1; index >= 0; index--) {
    const unit = phrase.charCodeAt(index)
    const child = node.children?.get(unit) ?? newNode()
    node.children ??= new Map()
    node.children.set(unit, child)
    node = child
  }
  node.phrase = Math.min(node.phrase, place)
}

function linkFallbacks(root: Node): void {
  const breadthFirst = [root]
  for (const node of breadthFirst) {
    for (const [unit, child] of node.children ?? []) {
      child.fallback = step(node.fallback, unit, root)
      child.phrase = Math.min(child.phrase, child.fallback.phrase)
      breadthFirst.push(child)
    }
  }
}

/** Gives a function from a text to the length, at each index, of the first of the phrases that starts there; or 0. */
export function phraseTrie(phrases: readonly string[]): (text: string) => Uint32Array {
  const root = newNode()
  for (const [place, phrase] of phrases.entries()) insert(root, phrase, place)
  linkFallbacks(root)
  return (text) => {
    const lengths = new Uint32Array(text.length)
    let node = root
    for (let index = text.length - 1; index >= 0; index--) {
      node = step(node, text.charCodeAt(index), root)
      if (node.phrase < phrases.length) lengths[index] = (phrases[node.phrase] as string).length
    }
    return lengths
  }
}
