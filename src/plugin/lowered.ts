import { type Diagnostic, diagnose, locate } from '../compiler/diagnostics.js'
import { DECLARATION_TEXT } from '../compiler/read/declaration-names.js'

const STATIC_BLOCK = /(?<=(?:^|[{};])[ \t]*)static\s*\{/m

/** A plugin that loads a controller for an old target leaves its declarations where they can't be compiled. */
export function checkNotLowered(file: string, onDisk: string, given: string): Diagnostic[] {
  const block = STATIC_BLOCK.exec(onDisk)
  if (!block || STATIC_BLOCK.test(given) || !DECLARATION_TEXT.test(given)) return []
  return [
    diagnose(locate(file, onDisk, block.index), onDisk, {
      code: 'lowered-static-block',
      message: 'Another plugin has compiled this static block for a target older than ES2022.',
      remedy: `Give the plugin that compiles TypeScript the target ES2022 or later, or set mode: 'runtime'.`,
    }),
  ]
}
