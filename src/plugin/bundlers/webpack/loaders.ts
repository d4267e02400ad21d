import { decode } from '@jridgewell/sourcemap-codec'
import type { LoaderContext } from 'webpack'
import type { Output } from '../../../compiler/host.js'
import { withInlineMap } from '../inline-map.js'

/** A rewritten script, made fit for the TypeScript loader that gets it next. */
export function codeForNextLoader(loader: LoaderContext<unknown>, output: Output): string {
  const later = loader.loaders.slice(0, loader.loaderIndex)
  const uses = (name: string): boolean => later.some(({ path }) => path.split(/[\\/]/).includes(name))
  if (uses('ts-loader')) return withAddedLinesUnchecked(output)
  // It drops the map that it is passed.
  return uses('esbuild-loader') && loader.sourceMap ? withInlineMap(output) : output.code
}

/** ts-loader checks the types of what it is given. The user's own lines stay checked, and none moves. */
function withAddedLinesUnchecked({ code, map }: Output): string {
  if (!map) return code
  const mappings = decode(map.mappings)
  const lines = code.split('\n')
  const isAdded = (index: number): boolean => Boolean(lines[index]?.trim()) && mappings[index]?.[0]?.[0] !== 0
  return lines.map((line, index) => (isAdded(index + 1) ? line.replace(/\r?$/, ' // @ts-ignore$&') : line)).join('\n')
}
