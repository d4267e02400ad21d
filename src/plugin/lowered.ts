import { type Diagnostic, diagnose, locate } from '../compiler/diagnostics.js'
import { DECLARATION_TEXT } from '../compiler/read/declaration-names.js'
import { loweredStaticBlock } from '../diagnostics/build/set-up.js'

const STATIC_BLOCK = /(?<=(?:^|[{};])[ \t]*)static\s*\{/m

/**
 * An earlier plugin that compiles a controller for an old target moves the declarations out of their static block,
 * where they can't be compiled. `given` is what that plugin left of the text `onDisk`.
 */
export function checkNotLowered(file: string, onDisk: string, given: string): Diagnostic[] {
  const block = onDisk === given ? null : STATIC_BLOCK.exec(onDisk)
  if (!block || STATIC_BLOCK.test(given) || !DECLARATION_TEXT.test(given)) return []
  return [diagnose(locate(file, onDisk, block.index), onDisk, loweredStaticBlock())]
}
