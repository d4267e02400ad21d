import { afterAll, beforeAll, expect, test } from 'vitest'
import { CONTEXTS, VIEWS } from '../html/contexts.js'
import { buildViews } from '../views/support.js'
import { type Browser, openBrowser } from './chromium.js'

const VALUES = [
  `'"\`);hacked();//\\`,
  '</script></style></textarea></title>--><img src=x onerror=hacked()>',
  '${hacked()}*/hacked()/*\u2028hacked()//%27);hacked(%27&#39;',
  'apos;);hacked(); onclick=hacked() } #it { color: red',
  ' JaVa\tScript:hacked()',
]
/** No link is followed but one that runs code. */
const SPIES = `<script>
  got = (value) => parent.calls[name].push(value instanceof RegExp ? value.test(parent.values[name]) : value)
  hacked = () => parent.calls[name].push('hacked')
  addEventListener('click', (event) => event.target.protocol === 'javascript:' || event.preventDefault())
</script>`

let browser: Browser
let views: Awaited<ReturnType<typeof buildViews>>
let older: typeof views

beforeAll(async () => {
  ;[browser, views, older] = await Promise.all([
    openBrowser(),
    buildViews(VIEWS, { defaults: '0.3' }),
    buildViews(VIEWS, {}),
  ])
})
afterAll(() => browser.close())

/** Loads each page in a frame, clicks on it, and gives what its scripts were called with and its element's colour. */
function visit(pages: { html: string; value: string }[]) {
  return browser.page.evaluate(async (pages) => {
    const calls = pages.map((): unknown[] => [])
    Object.assign(window, { calls, values: pages.map(({ value }) => value) })
    const results = []
    for (const [index, { html }] of pages.entries()) {
      const frame = Object.assign(document.createElement('iframe'), { name: `${index}`, srcdoc: html })
      await new Promise((resolve) => document.body.append(Object.assign(frame, { onload: resolve })))
      const it = frame.contentDocument?.getElementById('it')
      it?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }))
      // A javascript: URL runs in a task of its own, and these run in order.
      if (it?.matches('a')) {
        await new Promise((resolve) => {
          Object.assign(frame.contentWindow as Window, { resolve })
          Object.assign(it.ownerDocument.body.appendChild(it.ownerDocument.createElement('a')), {
            href: 'javascript:void resolve()',
          }).click()
        })
      }
      results.push({ calls: calls[index], colour: it && getComputedStyle(it).color })
      frame.remove()
    }
    return results
  }, pages)
}

function pagesOf({ render }: typeof views, value: string) {
  return CONTEXTS.map((_, index) => ({
    html: render(`context${index}`, { v: value }).replace('<body>', `<body>${SPIES}`),
    value,
  }))
}

test.each(VALUES)('no script runs from %j, and each script reads it', async (value) => {
  const results = await visit(pagesOf(views, value))
  for (const [index, { view, in: kind }] of CONTEXTS.entries()) {
    const expected = { code: [value], pattern: [true], 'code-comment': [undefined] }[kind] ?? []
    expect(results[index].calls, view).toEqual(expected)
    if (kind === 'style') expect(results[index].colour, view).toBe('rgb(1, 2, 3)')
  }
})

test('the same pages do run scripts where every tag is escaped as text', async () => {
  const links = pagesOf(older, ' JaVa\tScript:hacked()').filter((_, index) => CONTEXTS[index].in === 'url')
  expect((await visit(links))[0].calls).toEqual(['hacked'])
})
