// Puts Vite's client into a page while it streams:
//
//   <!doctype html><html><head><title>…
//   → <!doctype html><html><head><script type="module" src="/@vite/client"></script><title>…
import { randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { allowViteClient } from './content-security-policy.js'
import type { BodyFilter } from './intercept-response.js'

/** What may come before the first element of the head. Pages are read as Latin-1, which keeps every byte. */
const PROLOGUE = /^(?:\xEF\xBB\xBF)?(?:\s*(?:<!--.*?-->|<\?xml[^>]*>|<!doctype[^>]*>|<(?:html|head)(?:\s[^>]*)?>))*/is
/** What follows the prologue so far could still turn out to be a part of it. */
const UNFINISHED = /^\s*(?:<!--.*|<[^>]*)?$/s
const DOCUMENT_TAG = /<(?:!doctype|html|head|body)[\s>]/i
const CLIENT_SCRIPT = /<script [^<>]*\/@vite\/client["']/
const NOTHING = Buffer.alloc(0)

/** The markup that loads the client. It lets that through the response's security policy. */
export function clientTags(response: ServerResponse, base: string): string {
  const nonce = randomUUID()
  const script = `<script type="module" src="${base}@vite/client"`
  if (!allowViteClient(response, nonce)) return `${script}></script>`
  // Vite gives the <style> elements that it adds the nonce of this <meta>.
  return `<meta property="csp-nonce" nonce="${nonce}">${script} nonce="${nonce}"></script>`
}

/** Markup with no document around it is taken for a fragment, and left alone, unless the browser navigated to it. */
export function injecting(tags: string, isNavigation: boolean): BodyFilter {
  let held: Buffer | undefined = NOTHING

  function release(isLast: boolean): Buffer {
    if (!held) return NOTHING
    const start = held
    const text = start.toString('latin1')
    const at = PROLOGUE.exec(text)?.[0].length ?? 0
    if (!isLast && UNFINISHED.test(text.slice(at))) return NOTHING
    held = undefined
    const isPage = isNavigation || DOCUMENT_TAG.test(text.slice(0, text.indexOf('>', at) + 1 || at))
    // A module runs once, so a second tag does no harm. Under a policy, the page's own tag may be blocked.
    const hasClient = !tags.includes(' nonce=') && CLIENT_SCRIPT.test(text)
    return isPage && !hasClient ? Buffer.concat([start.subarray(0, at), Buffer.from(tags), start.subarray(at)]) : start
  }

  return {
    write(chunk) {
      if (!held) return chunk
      held = Buffer.concat([held, chunk])
      return release(false)
    },
    end: () => release(true),
  }
}
