import type { Output } from '../../compiler/host.js'

/** The code with its source map in a comment, which is the only way to hand one to esbuild. */
export function withInlineMap({ code, map }: Pick<Output, 'code' | 'map'>): string {
  if (!map) return code
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
}
