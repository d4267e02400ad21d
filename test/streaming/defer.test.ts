import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { MODES } from '../support/index.js'
import { buildViews, gate, readerOf } from './app.js'

const late = (text: string) => `defer(async () => { await a %>${text}<% })`

/** A view, and the page or the error that it gives. */
const CASES = {
  values: [`<%= defer(async () => '<') %><%= defer(() => { %>now<% }) %><%= defer(async () => {}) %>`, '&lt;now'],
  nested: [`1<%= ${late(`2<%= ${late('3')} %>4`)} %>5`, '12345'],
  include: [`<%- include('nested') %><%= render('nested', { a }) %>`, '1234512345'],
  helpers: [
    `<%= card(() => { %><%= ${late('x')} %><% }) %><%= panel(async () => { %><%= await 'y' %><% }) %>`,
    '<div>x</div><aside>y</aside>',
  ],
  form: [
    `<%= formWith({ url: '/', method: 'get' }, (f) => { %><%= ${late(`<%= f.textField('q') %>`)} %><% }) %>`,
    /^<form[^>]*><input[^>]*name="q"[^>]*><\/form>$/,
  ],
  content: [
    `<% layout('side'); contentFor('side', ${late('s')}); contentFor('unused', defer(() => new Promise(() => {}))) %>p`,
    's|p',
  ],
  deferredLayout: [`<% layout('deferred') %><%= ${late('p')} %>`, '(p)'],
  twice: [`<% const hole = ${late('x')} %><%= hole %><%- hole %>`, 'xx'],
  loop: [`<% for (var n = 0; n < 3; n++) { %><%= defer(async () => { %><%= n %><% await a }) %><% } %>`, '012'],
  awaiting: [`<%= ${late('x')} %><%= await 'y' %><%= ${late('z')} %>`, 'xyz'],
  title: [`<title><%= defer(async () => { await a %>T<% }, { fallback: 'F' }) %></title>`, '<title>T</title>'],
  slots: [`<%= ${late(`<% contentFor('own', 'o') %><%= contentFor('own') %>`)} %>`, 'o'],
  rescued: [
    `<%= defer(async () => { %>lost<%= ${late('x')} %><% await a; throw new Error('<no>') }, { rescue: (error) => error.message }) %>`,
    '&lt;no&gt;',
  ],
  rescuedByBlock: [
    `a<%= defer(async () => { throw 1 }, { rescue: (error) => { %><i><%= error %></i><% } }) %>b`,
    'a<i>1</i>b',
  ],
  ...Object.fromEntries(
    Object.entries({
      escaped: `'' + hole`,
      upperCase: `raw(String(hole).toUpperCase())`,
      lowerCase: `raw(String(hole).toLowerCase())`,
      json: `raw(JSON.stringify(hole))`,
      encoded: `encodeURIComponent(hole)`,
      stripped: `String(hole).replace(/<[^>]*>/g, '')`,
      measured: `String(hole).length`,
      truncated: `truncate(hole, { length: 500 })`,
      highlighted: `highlight(hole, 'x')`,
      formatted: `simpleFormat(hole)`,
      wrapped: `raw(wordWrap(hole, { lineWidth: 20 }))`,
      excerpted: `excerpt(hole, 'x')`,
      attribute: `contentTag('p', '', { title: hole })`,
    }).map(([name, code]) => [
      name,
      [`<% const hole = ${late('x')} %><%= ${code} %>`, { code: 'lost-deferred-block' }],
    ]),
  ),
  lateContent: [`<% layout('side') %><%= ${late(`<% contentFor('side', 's') %>`)} %>`, { code: 'lost-deferred-block' }],
  lateLayout: [`<%= ${late(`<% layout('side') %>`)} %>`, { code: 'bad-layout' }],
  noBlock: [`<%= defer(a) %>`, { code: 'bad-option' }],
  badOption: [`<%= defer(() => '', { falback: 'x' }) %>`, { code: 'bad-option' }],
} as const

const VIEWS = {
  ...Object.fromEntries(Object.entries(CASES).map(([name, [view]]) => [name, view])),
  'layouts/side': `<%= contentFor('side') %>|<%- body %>`,
  'layouts/deferred': `(<%= defer(async () => { await null %><%- body %><% }) %>)`,
  two: `<body>1<%= defer(async ({ signal }) => { a.signal = signal %><%= await a %><% }, { fallback }) %>2<%= defer(async ({ signal }) => { b.signal = signal %><%= await b %><% }) %>3</body>\n`,
  cached: `<%= cache.text ??= ${late('x')} %>`,
  echo: `<%- text %><%= ${late('x')} %>`,
}

const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
beforeEach(() => void reported.mockClear())
afterAll(() => reported.mockRestore())

describe.each(
  MODES.flatMap((mode) => [
    [mode, '0.2'],
    [mode, '0.3'],
  ]),
)('%s mode, defaults %s', (mode, defaults) => {
  let app: Awaited<ReturnType<typeof buildViews>>
  beforeAll(async () => {
    app = await buildViews(VIEWS, { mode, defaults })
  })
  const controller = () => new app.PagesController()

  test.each(Object.keys(CASES))('%s is the same whole and streamed', async (name) => {
    const expected = CASES[name][1]
    const locals = () => ({ a: new Promise((resolve) => setImmediate(resolve)) })
    const streamed = () =>
      controller()
        .renderStream(name, locals())
        .then((response) => response.text())
    for (const page of [() => controller().renderAsync(name, locals()), streamed]) {
      if (typeof expected === 'string') expect(await page()).toBe(expected)
      else if (expected instanceof RegExp) expect(await page()).toMatch(expected)
      else await expect(page()).rejects.toMatchObject(expected)
    }
    if (name.startsWith('rescued')) expect(reported).toHaveBeenCalledTimes(2)
  })

  test('render refuses, and starts nothing', () => {
    const a = gate()
    expect(() => controller().render('two', { a, b: gate(), fallback: null })).toThrow('[async-view]')
    expect(a.signal).toBeUndefined()
  })

  test('the blocks start together, and a whole page has no fallback and no script', async () => {
    const [a, b] = [gate(), gate()]
    const page = controller().renderAsync('two', { a, b, fallback: 'F' })
    expect([a.signal.aborted, b.signal.aborted]).toEqual([false, false])
    b.open('B')
    a.open('A')
    expect(await page).toBe('<body>1A2B3</body>\n')
  })

  test('the first block to fail fails the page and aborts the rest, whose rejections go unheard', async () => {
    const [a, b] = [gate(), gate()]
    const page = controller().renderAsync('two', { a, b, fallback: null })
    b.fail(new Error('first'))
    await expect(page).rejects.toThrow('first')
    expect(a.signal.aborted).toBe(true)
    a.fail(new Error('second'))
    await new Promise((resolve) => setImmediate(resolve))
    expect(reported).not.toHaveBeenCalled()
  })

  test('a ready block is swapped in while another holds the page back, under the nonce', async () => {
    const [a, b] = [gate(), gate()]
    const body = readerOf(await controller().renderStream('two', { a, b, fallback: '<F>', cspNonce: 'n"1' }))
    expect(await body.until('-->2')).toMatch(/^<body>1<!--([\w-]+)-->&lt;F&gt;<!--\/\1-->2$/)
    a.open('A')
    expect(await body.until('</script>')).toMatch(/2<template data-swap="[\w-]+">A<\/template><script nonce="n&#34;1">/)
    b.open('B')
    expect(await body.until()).toMatch(/<\/script>B3<\/body>\n$/)
  })

  test('the last swap comes before the closing tags', async () => {
    const a = gate()
    const body = readerOf(await controller().renderStream('two', { a, b: Promise.resolve('B'), fallback: '' }))
    expect(await body.until('B3')).toMatch(/2B3$/)
    a.open('A')
    expect(await body.until()).toMatch(/3<template[\s\S]*<\/script><\/body>\n$/)
  })

  test('no chunk is made before it is asked for', async () => {
    const [a, b] = [gate(), gate()]
    const reader = (await controller().renderStream('two', { a, b, fallback: null })).body.getReader()
    for (const each of [a, b]) {
      each.open('x')
      await new Promise((resolve) => setImmediate(resolve))
    }
    const next = async () => new TextDecoder().decode((await reader.read()).value)
    expect([await next(), await next()]).toEqual(['<body>1', 'x2x3</body>\n'])
  })

  test("a marker that the app has cached is an error, and none can be made from a page's text", async () => {
    const cache = {}
    expect(await controller().renderAsync('cached', { a: null, cache })).toBe('x')
    await expect(controller().renderAsync('cached', { a: null, cache })).rejects.toThrow('[lost-deferred-block]')
    const text = `${cache.text}`.replace(/q\w+/, 'q0123456789abcdef01234567')
    expect(await controller().renderAsync('echo', { a: null, text })).toBe(`${text}x`)
  })
})
