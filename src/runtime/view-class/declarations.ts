import { type DeclarationKind, type RecordedCall, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'

/** A declaration's arguments, flattened, and what its block returned. */
export interface Declaration {
  kind: DeclarationKind
  args: unknown[]
  block?: { result: unknown }
}

const alreadyRead = /* @__PURE__ */ new WeakMap<RecordedCall, Declaration>()

/** The first time, it runs the block and copies the arrays. */
export function readDeclaration(call: RecordedCall): Declaration {
  let declaration = alreadyRead.get(call)
  if (!declaration) {
    const { kind, given } = call
    const last = given.at(-1)
    declaration =
      kind === 'helper' && typeof last === 'function' && !/^class\b/.test(`${last}`)
        ? { kind, args: given.slice(0, -1).flat(Infinity), block: { result: last() } }
        : { kind, args: given.flat(Infinity) }
    alreadyRead.set(call, declaration)
  }
  return declaration
}

export function declarationsOf(owner: ControllerClass): Declaration[] {
  return stateOf(owner).declarations.map(readDeclaration)
}
