import { type Diagnostic, diagnose } from '../compiler/diagnostics.js'
import { DECLARATION_TEXT } from '../compiler/read/declaration-names.js'

const STATIC_BLOCK = /(?<=(?:^|[{};])[ \t]*)static\s*\{/m

/** A plugin that loads a controller for an old target leaves its declarations where they can't be compiled. */
export function checkNotLowered(file: string, onDisk: string, given: string): Diagnostic[] {
  const block = STATIC_BLOCK.exec(onDisk)
  if (!block || STATIC_BLOCK.test(given) || !DECLARATION_TEXT.test(given)) return []
  const linesBefore = onDisk.slice(0, block.index).split('\n')
  const location = { file, line: linesBefore.length, column: (linesBefore.at(-1)?.length ?? 0) + 1 }
  return [
    diagnose(location, onDisk, {
      code: 'lowered-static-block',
      message: 'Another plugin has compiled this static block for a target older than ES2022.',
      remedy: `Give the plugin that compiles TypeScript the target ES2022 or later, or set mode: 'runtime'.`,
    }),
  ]
}
