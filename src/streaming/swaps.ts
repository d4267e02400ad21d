// A fallback stands between two comments. Its block's text follows in a template, with a script that puts it there.
//
//   <!--a1-0-->Loading…<!--/a1-0-->   …   <template data-swap="a1-0">42</template><script>…</script>

import { escapeHtml } from '../runtime/safe-html.js'

interface Content {
  /** How a fallback starts that can stand there as it is. */
  fits: RegExp
  /** What any other is wrapped in, since the browser would move it out of the element. */
  wrapper?: [start: string, end: string]
}

const ROWS: Content = { fits: /^\s*(?:<tr[\s>]|$)/i, wrapper: ['<tr><td>', '</td></tr>'] }
const OPTIONS: Content = { fits: /^\s*(?:<opt(?:ion|group)[\s>]|$)/i, wrapper: ['<option value="">', '</option>'] }
const ANYTHING: Content = { fits: /^/ }
const SECTION = /^\s*<(?:thead|tbody|tfoot|caption)[\s>]/i

const CONTENTS: Record<string, Content | undefined> = {
  body: ANYTHING,
  caption: ANYTHING,
  td: ANYTHING,
  th: ANYTHING,
  head: { fits: /^\s*(?:<(?:meta|link|style|script|title)[\s>]|$)/i },
  table: ROWS,
  thead: ROWS,
  tbody: ROWS,
  tfoot: ROWS,
  tr: { fits: /^\s*(?:<t[dh][\s>]|$)/i, wrapper: ['<td>', '</td>'] },
  select: OPTIONS,
  optgroup: OPTIONS,
  datalist: OPTIONS,
}

/** `undefined` where the fallback can't stand in that element. */
export function fallbackMarkup(id: string, fallback: string, parent: string | undefined): string | undefined {
  const marked = (markup: string): string => `<!--${id}-->${markup}<!--/${id}-->`
  if (parent === 'table' && SECTION.test(fallback)) return marked(fallback)
  const content = parent === undefined ? undefined : CONTENTS[parent]
  const markup = content?.fits.test(fallback) ? fallback : content?.wrapper?.join(fallback)
  // The browser would add the `tbody` itself, but between the comments.
  return markup === undefined ? undefined : (parent === 'table' ? '<tbody>' : '') + marked(markup)
}

// For each template of this page: find its comments, and replace them and what is between with its content. An element
// that the fallback left open goes too. Sections of a table leave the `tbody` that held the fallback.
const SCRIPT = `for (const template of document.querySelectorAll('template[data-swap^="PAGE"]')) {
const id = template.dataset.swap, { content } = template, comments = document.createNodeIterator(document, 128);
let start, end;
while ((end = comments.nextNode()) && end.data != '/' + id) if (end.data == id) start = end;
template.remove();
if (!start || !end) continue;
const range = new Range(), outer = start.parentNode, inner = end.parentNode;
range.setStartBefore(start); range.setEndAfter(end); range.deleteContents();
if (!inner.contains(outer) && !inner.textContent.trim() && !inner.firstElementChild) inner.remove();
if (outer.matches('tbody') && content.firstElementChild?.matches('thead,tbody,tfoot,caption')) {
outer.before(content);
if (!outer.firstElementChild) outer.remove();
} else range.insertNode(content);
}
document.currentScript.remove()`

export function swapMarkup(pageId: string, texts: [id: string, text: string][], nonce: unknown): string {
  if (texts.length === 0) return ''
  const templates = texts.map(([id, text]) => `<template data-swap="${id}">${text}</template>`).join('')
  const attribute = nonce ? ` nonce="${escapeHtml(`${nonce}`)}"` : ''
  return `${templates}<script${attribute}>${SCRIPT.replace('PAGE', pageId)}</script>`
}
