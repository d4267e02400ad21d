// The page that the dev server shows in place of one that failed.
import { inspect, stripVTControlCharacters } from 'node:util'

const STYLE = [
  'body { margin: 0; padding: 2rem; border-top: 6px solid #d33; font: 16px system-ui; color-scheme: light dark }',
  'h1 { margin: 0; font-size: 1.25rem }',
  'pre { overflow-x: auto; font: 14px/1.5 ui-monospace, monospace; white-space: pre-wrap }',
].join('\n')

/** What Vite and its plugins add to an error. */
interface ViteError extends Error {
  frame?: string
  loc?: { file?: string; line: number; column: number }
}

export function faultPage(heading: string, details: string): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${escapeText(heading)}</title><style>${STYLE}</style></head>
<body>
<h1>${escapeText(heading)}</h1>
<pre>${escapeText(stripVTControlCharacters(details))}</pre>
<p>This page reloads when you save a change.</p>
</body>
</html>
`
}

/** Anything that was thrown, as text that names its place and its causes. */
export function describeFault(thrown: unknown, seen = new Set<unknown>()): string {
  if (!(thrown instanceof Error)) return inspect(thrown)
  const { message, stack = '', frame, loc, cause } = thrown as ViteError
  const text = stack.includes(message) ? stack : `${message}\n${stack}`
  const place = frame && loc?.file && `${loc.file}:${loc.line}:${loc.column}`
  const hasCause = cause !== undefined && !seen.add(thrown).has(cause)
  return [place, frame, text, hasCause && `Caused by ${describeFault(cause, seen)}`].filter(Boolean).join('\n\n')
}

function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
}
