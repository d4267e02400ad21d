// Finds any number of phrases, of any length, in one pass over a text (Aho–Corasick).
// The phrases are stored backwards and the text is read from its end, so each step tells what *starts* there.

interface Node {
  /** The code unit that leads here. */
  unit: number
  /** Most nodes have only this child, and so need no map. */
  firstChild: Node | undefined
  otherChildren: Map<number, Node> | undefined
  /** The node of the longest proper suffix of this node's path. The root has none. */
  fallback: Node | undefined
  /** The place in the list of the first phrase that ends here or at a fallback, or `Infinity`. */
  phrase: number
}

function newNode(unit: number): Node {
  return {
    unit,
    firstChild: undefined,
    otherChildren: undefined,
    fallback: undefined,
    phrase: Number.POSITIVE_INFINITY,
  }
}

function childOf({ firstChild, otherChildren }: Node, unit: number): Node | undefined {
  return firstChild?.unit === unit ? firstChild : otherChildren?.get(unit)
}

function addChild(parent: Node, unit: number): Node {
  const child = newNode(unit)
  if (parent.firstChild) parent.otherChildren = (parent.otherChildren ?? new Map()).set(unit, child)
  else parent.firstChild = child
  return child
}

function step(from: Node | undefined, unit: number, root: Node): Node {
  for (let node = from; node; node = node.fallback) {
    const child = childOf(node, unit)
    if (child) return child
  }
  return root
}

function insert(root: Node, phrase: string, place: number): void {
  let node = root
  for (let index = phrase.length - 1; index >= 0; index--) {
    const unit = phrase.charCodeAt(index)
    node = childOf(node, unit) ?? addChild(node, unit)
  }
  node.phrase = Math.min(node.phrase, place)
}

function linkFallbacks(root: Node): void {
  const breadthFirst = [root]
  for (const node of breadthFirst) {
    if (!node.firstChild) continue
    for (const child of [node.firstChild, ...(node.otherChildren?.values() ?? [])]) {
      child.fallback = step(node.fallback, child.unit, root)
      child.phrase = Math.min(child.phrase, child.fallback.phrase)
      breadthFirst.push(child)
    }
  }
}

/** Gives a function from a text to the length, at each index, of the first of the phrases that starts there; or 0. */
export function phraseTrie(phrases: readonly string[]): (text: string) => Uint32Array {
  const root = newNode(Number.NaN)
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
