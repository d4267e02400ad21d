// The expected markup is Rails': 7.1's for pictureTag, and 6.1's for the rest.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { thrownCode, viewWith } from './support.js'

const script = (code: string, attributes = '') => `<script${attributes}>\n//<![CDATA[\n${code}\n//]]>\n</script>`
const NOW = "now: '2024-03-05T12:00:00Z'"

const CALLS = [
  ["tagAttributes({ id: 'a', hidden: true, title: null, data: { a: '\"' } })", 'id="a" hidden="hidden" data-a="&#34;"'],
  ['tagAttributes(null)', ''],
  ["tokenList('a b', ['b', 'c'], { d: true, e: false })", 'a b c d'],
  ["imagePath('app/logo.png')", '/assets/logo-1.png'],
  ["imageUrl('app/logo.png')", 'https://example.com/assets/logo-1.png'],
  ["imageUrl('https://other.test/a.png')", 'https://other.test/a.png'],
  ["imageUrl('//other.test/a.png')", '//other.test/a.png'],
  ["assetUrl('/a', { type: 'javascript' })", 'https://example.com/a.js'],
  ["assetUrl('/a.pdf', { host: 'cdn.test' })", 'https://cdn.test/a.pdf'],
  ["assetUrl('/a.pdf', { host: 'http://cdn.test' })", 'http://cdn.test/a.pdf'],
  ["['/a.png', '/b.png'].map(imageUrl)", 'https://example.com/a.png,https://example.com/b.png'],
  ["pictureTag('app/logo.png')", '<picture><img src="/assets/logo-1.png" /></picture>'],
  [
    "pictureTag('/a.webp', 'app/logo.png', { class: 'a', image: { alt: 'A', size: 2 } })",
    '<picture class="a"><source srcset="/a.webp" type="image/webp" /><source srcset="/assets/logo-1.png" type="image/png" /><img alt="A" src="/assets/logo-1.png" width="2" height="2" /></picture>',
  ],
  ["pictureTag({ id: 'a' }, () => tag('source'))", '<picture id="a"><source /></picture>'],
  [
    'autoDiscoveryLinkTag()',
    '<link rel="alternate" type="application/rss+xml" title="RSS" href="https://example.com/events" />',
  ],
  [
    "autoDiscoveryLinkTag('atom', '/a?b&c', { title: 'New' })",
    '<link rel="alternate" type="application/atom+xml" title="New" href="/a?b&amp;c" />',
  ],
  [
    "autoDiscoveryLinkTag('xml', '/a', { type: 'text/xml' })",
    '<link rel="alternate" type="text/xml" title="XML" href="/a" />',
  ],
  ['javascriptTag(\'alert("a" < b[c[0]]>1)\')', script('alert("a" < b[c[0]]>1)')],
  ["javascriptTag('go()', { defer: true })", script('go()', ' defer="defer"')],
  ["javascriptTag({ type: 'module' }, () => { %>go()<% })", script('go()', ' type="module"')],
  ['javascriptTag(\'go("</SCRIPT><!--")\')', script('go("\\u003c/SCRIPT>\\u003c!--")')],
  ["javascriptTag('{}', { type: 'importmap' })", '<script type="importmap">{}</script>'],
  ['cspMetaTag()', ''],
  [`relativeTime('2024-03-02T11:00:00Z', { ${NOW} })`, '3 days ago'],
  [`relativeTime('2024-03-02T11:00:00Z', { ${NOW}, locale: 'de' })`, 'vor 3 Tagen'],
  ['relativeTime(Date.now() + 7_200_000)', 'in 2 hours'],
  [`relativeTime('2024-03-05T12:00:00.2Z', { ${NOW} })`, 'now'],
  [`relativeTime('2024-03-05T11:00:20Z', { ${NOW} })`, '1 hour ago'],
  [`relativeTime('2024-02-04T12:00:00Z', { ${NOW} })`, '1 month ago'],
  [`relativeTime('2025-03-01T12:00:00Z', { ${NOW} })`, 'in 1 year'],
  [`relativeTime('2024-03-05', { ${NOW} })`, 'today'],
  [`relativeTime('2024-03-05', { ${NOW}, timeZone: 'Pacific/Auckland', numeric: 'auto' })`, 'yesterday'],
  ["relativeTime('2024-03-03T23:00:00Z', { now: '2024-03-05T01:00:00Z', numeric: 'auto' })", '2 days ago'],
]

const project = {
  ...Object.fromEntries(CALLS.map(([call], index) => [`app/views/pages/${index}.ejs`, `<%= ${call} %>`])),
  'app/views/pages/nonce.ejs':
    "<%= cspMetaTag() %><%= javascriptTag('a') %><%= javascriptTag('b', { nonce: false }) %>",
  'app/views/pages/form.ejs': "<%= formWith({ url: '/' }, () => '') %>",
  'manifest.json': JSON.stringify({ 'app/logo.png': { file: 'assets/logo-1.png' } }),
  'app/controllers/pages_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {}
    export class MailController extends PagesController {
      static routes = defineRoutes({}, { origin: 'https://mail.test' })
    }
    export class OwnNonceController extends PagesController {
      static { this.helperMethod('cspNonce') }
      cspNonce(request) { return 'for-' + request }
    }`,
  'entry.ts': `export * from './app/controllers/pages_controller'`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true, manifest: 'manifest.json' })).exports
  })

  test.each(CALLS.map((each, index) => [...each, index]))('%s', (_, markup, index) => {
    const controller = new app.PagesController()
    controller.request = new Request('https://example.com/events?page=2')
    expect(controller.render(`${index}`)).toBe(markup)
  })

  test("a whole URL takes the routes' origin, and with no origin at all is an error", () => {
    expect(new app.MailController().helpers.imageUrl('/a.png')).toBe('https://mail.test/a.png')
    expect(thrownCode(() => new app.PagesController().helpers.imageUrl('/a.png'))).toBe('no-request')
  })

  test("the view's nonce is written", () => {
    expect(new app.PagesController().render('nonce', { cspNonce: 'n' })).toBe(
      `<meta name="csp-nonce" content="n" />${script('a', ' nonce="n"')}${script('b')}`,
    )
  })

  test("an app's own cspNonce, which takes an argument or is no text, is left alone", () => {
    const bare = script('a') + script('b')
    expect(new app.OwnNonceController().render('nonce')).toBe(bare)
    for (const cspNonce of [(request) => request.nonce, { script: 'n' }, Promise.resolve('n')]) {
      expect(new app.PagesController().render('nonce', { cspNonce })).toBe(bare)
    }
  })

  test('a local csrfToken is called if it can do without its argument', () => {
    const tokenWith = (csrfToken) => /value="(.*?)"/.exec(new app.PagesController().render('form', { csrfToken }))?.[1]
    expect(tokenWith((options) => options?.token ?? 't')).toBe('t')
    expect(tokenWith((request) => request.token)).toBeUndefined()
  })
})

test.each([
  ['https://h:443/a', 'https://h/a', true],
  ['http://H:80/a', 'http://h/a', true],
  ['https://h/a', 'HTTPS://h:443/a', true],
  ['https://h:80/a', 'https://h/a', false],
  ['http://h:443/a', 'http://h/a', false],
  ['https://h/a', 'https://h/A', false],
])('a request for %s is at %s: %s', (url, asked, expected) => {
  const view = viewWith()
  view.controller.request = { url }
  expect(view.currentPage(asked)).toBe(expected)
})

test.each([
  [(view) => view.autoDiscoveryLinkTag('feed', '/'), 'bad-option'],
  [(view) => view.autoDiscoveryLinkTag('rss', 'javascript:X'), 'unsafe-url'],
  [(view) => view.tagAttributes(JSON.parse('{ "onclick": "X" }')), 'unsafe-attribute'],
  [(view) => view.tagAttributes('hidden'), 'bad-attribute'],
  [(view) => view.imagePath(undefined), 'missing-asset'],
  [(view) => view.relativeTime(null), 'bad-time'],
  [(view) => view.relativeTime(0, 'de'), 'bad-option'],
])('%s is refused', (call, code) => {
  expect(thrownCode(() => call(viewWith()))).toBe(code)
})
