// No type can refer to a helper inside a static block. But an editor follows a declaration file's source map, so a
// one-line file in the cache folder leads it there.
import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { encode } from '@jridgewell/sourcemap-codec'
import type { Location } from '../compiler/diagnostics.js'
import { PACKAGE_NAME } from '../compiler/host.js'
import { statOf } from '../plugin/host/paths.js'

const BEFORE_NAME = 'export declare const '
const NAME = 'definition'

/** Returns the file, or nothing where it can't be written. It is named after its text, so it is never out of date. */
export function writePointer(root: string, { file, line, column }: Location, name: string): string | undefined {
  const folder = `${root}/node_modules/.cache/${PACKAGE_NAME}`
  const mappings = encode([
    [
      [BEFORE_NAME.length, 0, line - 1, column - 1],
      [BEFORE_NAME.length + NAME.length, 0, line - 1, column - 1 + name.length],
    ],
  ])
  const map = JSON.stringify({ version: 3, sources: [posix.relative(folder, file)], names: [], mappings })
  const pointer = `${folder}/${createHash('sha256').update(map).digest('hex').slice(0, 16)}.d.ts`
  if (statOf(pointer)) return pointer
  try {
    mkdirSync(folder, { recursive: true })
    writeFileSync(`${pointer}.map`, JSON.stringify({ ...JSON.parse(map), file: posix.basename(pointer) }))
    writeFileSync(pointer, `${BEFORE_NAME}${NAME}: unknown\n//# sourceMappingURL=${posix.basename(pointer)}.map\n`)
    return pointer
  } catch {
    return undefined
  }
}
