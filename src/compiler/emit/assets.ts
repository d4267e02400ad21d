import { type Diagnostic, diagnose } from '../diagnostics.js'
import type { CompilerOptions } from '../host.js'
import { quote } from './imports.js'

const CHUNK_FIELDS = ['file', 'css', 'imports']

/** An expression for the runtime's `application.assets`, with Vite's manifest in it. */
export function emitAssets(
  { base, manifest: file }: CompilerOptions['assets'],
  readText: (file: string) => string | undefined,
): { code: string; diagnostics: Diagnostic[] } {
  const withoutManifest = `{ base: ${quote(base)} }`
  if (file === undefined) return { code: withoutManifest, diagnostics: [] }
  const text = readText(file)
  const chunks = text === undefined ? undefined : parseManifest(text)
  if (chunks) {
    // As text, so that no key of it can set a prototype.
    const manifest = `JSON.parse(${quote(JSON.stringify(chunks))})`
    return { code: `{ base: ${quote(base)}, manifest: ${manifest} }`, diagnostics: [] }
  }
  const diagnostic = diagnose({ file, line: 1, column: 1 }, text ?? '', {
    code: 'bad-manifest',
    message: text === undefined ? 'The asset manifest is not there.' : "This is not Vite's manifest.",
    remedy:
      'Build the client first, with `build.manifest: true`, and point the `manifest` option at the file it writes.',
  })
  return { code: withoutManifest, diagnostics: [diagnostic] }
}

function parseManifest(text: string): Record<string, object> | undefined {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch {
    return undefined
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed)) return undefined
  const chunks = Object.entries(parsed)
  if (!chunks.every(([, chunk]) => typeof chunk?.file === 'string')) return undefined
  return Object.fromEntries(
    chunks.map(([source, chunk]) => [source, Object.fromEntries(CHUNK_FIELDS.map((field) => [field, chunk[field]]))]),
  )
}
