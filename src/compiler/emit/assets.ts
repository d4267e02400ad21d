// Where the asset helpers find each file. With Vite's manifest and a `renderBuiltUrl`:
//
//   {
//     base: "/",
//     manifest: JSON.parse('{"app/assets/logo.svg":{"file":"assets/logo-B1x9.svg"}}'),
//     urls: { __proto__: null, "assets/logo-B1x9.svg": "https://cdn.example/assets/logo-B1x9.svg" },
//   }
import { badManifest } from '../../diagnostics/build/set-up.js'
import { type Diagnostic, diagnose } from '../diagnostics.js'
import type { AssetOptions } from '../host.js'
import { propertyKey, quote } from './imports.js'
import { indented } from './lines.js'

/** As much of an entry of Vite's manifest as the asset helpers use. */
interface Chunk {
  file: string
  css?: string[] | undefined
  imports?: string[] | undefined
  isEntry?: boolean
}

/** The manifest's key for the file that holds all the CSS under `cssCodeSplit: false`. */
export const UNSPLIT_CSS = 'style.css'

/** An expression for the runtime's `application.assets`. */
export function emitAssets(
  { base, manifest: file, builtUrls }: AssetOptions,
  readText: (file: string) => string | undefined,
): { code: string; diagnostics: Diagnostic[] } {
  const withoutManifest = `{ base: ${quote(base)} }`
  if (file === undefined) return { code: withoutManifest, diagnostics: [] }
  const text = readText(file)
  const chunks = text === undefined ? undefined : parseManifest(text)
  if (!chunks) {
    const diagnostic = diagnose({ file, line: 1, column: 1 }, text ?? '', badManifest(text !== undefined))
    return { code: withoutManifest, diagnostics: [diagnostic] }
  }
  // As text, so that no key of it can set a prototype.
  const fields = [`base: ${quote(base)},`, `manifest: JSON.parse(${quote(JSON.stringify(chunks))}),`]
  if (builtUrls) {
    const files = Object.values(chunks).flatMap((chunk) => [chunk.file, ...(chunk.css ?? [])])
    const urls = [...builtUrls(files)].map(([name, url]) =>
      typeof url === 'string'
        ? `${propertyKey(name)}: ${quote(url)},`
        : `get ${propertyKey(name)}() { return (${url.runtime}); },`,
    )
    fields.push('urls: {', ...indented(['__proto__: null,', ...urls]), '},')
  }
  return { code: ['{', ...indented(fields), '}'].join('\n'), diagnostics: [] }
}

function parseManifest(text: string): Record<string, Chunk> | undefined {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch {
    return undefined
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed)) return undefined
  const chunks = Object.entries(parsed)
  if (!chunks.every(([, chunk]) => typeof chunk?.file === 'string')) return undefined
  // With `cssCodeSplit: false`, Vite lists the one CSS file for no chunk.
  const allCss = chunks.find(([source, { isEntry }]) => source === UNSPLIT_CSS && !isEntry)?.[1].file
  const chunkOf = ({ file, css, imports, isEntry }: Chunk): Chunk => ({
    file,
    css: isEntry && allCss !== undefined ? [allCss] : css,
    imports,
  })
  return Object.fromEntries(chunks.map(([source, chunk]) => [source, chunkOf(chunk)]))
}
