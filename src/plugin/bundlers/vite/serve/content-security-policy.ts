// Widens a page's Content-Security-Policy by what Vite's client needs, and no more:
//
//   default-src 'self'
//   → default-src 'self'; script-src 'self' 'nonce-…'; style-src 'self' 'nonce-…'; connect-src 'self' ws: wss:; …
import type { ServerResponse } from 'node:http'

const HEADERS = ['content-security-policy', 'content-security-policy-report-only']
const NONCE_OR_HASH = /^'(?:nonce|sha\d+)-|^'strict-dynamic'$/i

/** Returns whether the response has a policy. */
export function allowViteClient(response: ServerResponse, nonce: string): boolean {
  const present = HEADERS.filter((name) => response.hasHeader(name))
  for (const name of present) {
    const policies = [response.getHeader(name)].flat().flatMap((each) => String(each).split(','))
    response.setHeader(name, policies.map((policy) => widen(policy, nonce)).join(', '))
  }
  return present.length > 0
}

function widen(policy: string, nonce: string): string {
  const directives = new Map<string, string[]>()
  for (const directive of policy.split(';')) {
    const [name = '', ...sources] = directive.trim().split(/\s+/)
    if (name !== '' && !directives.has(name.toLowerCase())) directives.set(name.toLowerCase(), sources)
  }

  /** Adds to the directive `name`, which starts as a copy of the first of `fallbacks` where the policy lacks it. */
  function allow(name: string, fallbacks: string[], additions: (sources: string[]) => string[]): void {
    const sources = [name, ...fallbacks].map((each) => directives.get(each)).find(Boolean)
    if (!sources) return
    directives.set(name, [...new Set([...sources.filter((source) => source !== "'none'"), ...additions(sources)])])
  }
  // A nonce would switch 'unsafe-inline' off, and with it the page's own inline code.
  const byNonce = (sources: string[]): string[] =>
    sources.includes("'unsafe-inline'") && !sources.some((source) => NONCE_OR_HASH.test(source))
      ? ["'self'"]
      : [`'nonce-${nonce}'`]

  // The client waits for a restarted server in a worker.
  allow('worker-src', ['child-src', 'script-src', 'default-src'], () => ['blob:'])
  for (const name of ['script-src', 'style-src']) {
    allow(directives.has(`${name}-elem`) ? `${name}-elem` : name, ['default-src'], byNonce)
  }
  allow('connect-src', ['default-src'], () => ['ws:', 'wss:'])
  return [...directives].map(([name, sources]) => [name, ...sources].join(' ')).join('; ')
}
