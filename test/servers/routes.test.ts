import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Controller, defineRoutes } from '../../src/entries/runtime.js'

const blog = defineRoutes({
  root: '/',
  post: '/posts/:slug',
  admin: defineRoutes({ stats: '/stats' }).mount('/admin/'),
})

class SiteController extends Controller {
  static routes = defineRoutes({
    root: '/',
    events: '/events',
    event: '/events/:id',
    comment: '/events/:eventId/comments/:id',
    feed: '/feeds/:id.:format',
    archive: '/archive/:year?',
    file: '/*path',
    cafe: '/café menu',
    blog: blog.mount('/blog'),
    local: blog.mount('/:locale'),
  })
}

const { helpers } = SiteController
const call = (name: string, args: unknown[]) => name.split('.').reduce((holder, key) => holder[key], helpers)(...args)

class Ticket {
  id = 9
}

describe('paths', () => {
  test.each([
    ['rootPath', [], '/'],
    ['eventsPath', [], '/events'],
    ['eventPath', [0], '/events/0'],
    ['eventPath', [12n], '/events/12'],
    ['eventPath', [{ id: 1, name: 'Launch' }], '/events/1'],
    ['eventPath', [new Ticket()], '/events/9'],
    ['eventPath', [{ id: 1, toParam: () => '1-launch' }], '/events/1-launch'],
    ['eventPath', [{ id: { toString: () => 'abc123' } }], '/events/abc123'],
    ['eventPath', [{ id: Uint8Array.of(171, 193), toString: () => 'abc1' }], '/events/abc1'],
    ['eventPath', ['a/b?c#d é%'], '/events/a%2Fb%3Fc%23d%20%C3%A9%25'],
    ['eventPath', ['\ud83d'], '/events/%EF%BF%BD'],
    ['commentPath', [{ id: 1 }, { id: 2, eventId: 1 }], '/events/1/comments/2'],
    [
      'commentPath',
      [
        { id: 2, eventId: 1 },
        { id: 2, eventId: 1 },
      ],
      '/events/1/comments/2',
    ],
    ['commentPath', [{ eventId: 1, id: 2 }, { page: 3 }], '/events/1/comments/2?page=3'],
    ['feedPath', [1, 'xml'], '/feeds/1.xml'],
    ['archivePath', [], '/archive'],
    ['archivePath', [2020], '/archive/2020'],
    ['archivePath', [{ page: 2 }], '/archive?page=2'],
    ['archivePath', [null, { page: 2 }], '/archive?page=2'],
    ['filePath', ['a b/c.txt'], '/a%20b/c.txt'],
    ['filePath', [['a/b', 'c']], '/a%2Fb/c'],
    ['filePath', ['/other.test/x'], '/other.test/x'],
    ['cafePath', [], '/caf%C3%A9%20menu'],
    ['blog.rootPath', [], '/blog'],
    ['blog.postPath', [{ id: 1, slug: 'hello' }], '/blog/posts/hello'],
    ['blog.postPath', [1], '/blog/posts/1'],
    ['blog.admin.statsPath', [], '/blog/admin/stats'],
    ['local.postPath', ['fr', 'salut'], '/fr/posts/salut'],
  ])('%s(%o) is %s', (name, args, path) => {
    expect(call(name, args)).toBe(path)
  })

  test.each([
    [{}, ''],
    [null, ''],
    [{ q: 'a&b c', page: 0, open: false, none: null, absent: undefined }, '?q=a%26b+c&page=0&open=false'],
    [{ tag: ['a', 'b'] }, '?tag=a&tag=b'],
    [{ by: { name: 'x' }, rows: [{ n: 1 }] }, '?by%5Bname%5D=x&rows%5B0%5D%5Bn%5D=1'],
    [{ from: new Date(0), ticket: new Ticket() }, '?from=1970-01-01T00%3A00%3A00.000Z&ticket=9'],
    [{ anchor: 'the end', page: 2 }, '?page=2#the%20end'],
    [new Map([['page', 2]]), '?page=2'],
    [new URLSearchParams('anchor=1'), '?anchor=1'],
  ])('the query %o is "%s"', (query, text) => {
    expect(helpers.eventsPath(query)).toBe(`/events${text}`)
  })

  test.each([Promise.resolve(1), () => 1, new Map(), new (class {})()])('%o has no place in a query', (value) => {
    expect(() => helpers.eventsPath({ by: [value] })).toThrow(/eventsPath.*"by".*\[bad-route-argument]/)
  })

  test('bytes have no place in a path', () => {
    expect(() => helpers.eventPath({ id: Buffer.from('a') })).toThrow('[bad-route-argument]')
  })

  test('any text comes back from the URL as it went in', () => {
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom(...'/\\?#%&=+. '), fc.string({ unit: 'binary', maxLength: 1 })),
    })
    const segment = text.filter((each) => !['', '.', '..'].includes(each))
    const property = fc.property(segment, text, text, (id, name, value) => {
      const url = new URL(helpers.eventPath(id, { [name]: value }), 'https://example.com')
      expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'events', id])
      expect([...url.searchParams]).toEqual([[name, value]])
    })
    fc.assert(property, { seed: 5, numRuns: 500 })
  })

  test.each([
    ['eventPath', [], 'eventPath needs the parameter "id" of "/events/:id"'],
    ['eventPath', [''], '"id"'],
    ['eventUrl', [{ id: null }], 'eventUrl needs the parameter "id"'],
    ['commentPath', [{ id: 1 }], '"id"'],
    ['commentPath', [undefined, 2], '"eventId"'],
    ['filePath', ['/'], '"path"'],
    ['blog.postPath', [{ id: 1, slug: null }], 'blog.postPath needs the parameter "slug" of "/blog/posts/:slug"'],
  ])('%s(%o) names the missing parameter', (name, args, message) => {
    expect(() => call(name, args)).toThrow(message)
    expect(() => call(name, args)).toThrow('[missing-route-parameter]')
  })

  test.each([
    ['eventPath', [Number.NaN]],
    ['eventPath', [true]],
    ['eventPath', [[1]]],
    ['eventPath', [{ id: {} }]],
    ['eventPath', ['..']],
    ['filePath', ['a/../b']],
    ['eventsPath', [1]],
    ['eventPath', [1, {}, 2]],
  ])('%s(%o) is refused', (name, args) => {
    expect(() => call(name, args)).toThrow('[bad-route-argument]')
  })
})

describe('URLs', () => {
  test('with no request and no origin, the helper says so', () => {
    expect(() => helpers.eventUrl(1)).toThrow(/eventUrl needs an origin.*\[no-origin]/)
    expect(() => new SiteController().helpers.blog.postUrl(1)).toThrow('blog.postUrl needs an origin')
  })

  test("a configured origin reaches mounted routes and a child's, unless they have their own", () => {
    const shop = defineRoutes({ cart: '/cart' }, { origin: 'https://shop.example.com' })
    class Parent extends Controller {
      static routes = defineRoutes(
        { event: '/events/:id', blog: blog.mount('/blog'), shop: shop.mount('/') },
        { origin: 'https://example.com/' },
      )
    }
    class Child extends Parent {
      static routes = defineRoutes({ help: '/help' })
    }
    expect(Parent.helpers.eventUrl(1, { a: 1 })).toBe('https://example.com/events/1?a=1')
    expect(Parent.helpers.blog.admin.statsUrl()).toBe('https://example.com/blog/admin/stats')
    expect(Parent.helpers.shop.cartUrl()).toBe('https://shop.example.com/cart')
    expect(new Child().helpers.helpUrl()).toBe('https://example.com/help')
  })

  test.each(['', 'example.com', 'localhost:3000', 'https://example.com/app'])(
    'the origin "%s" is refused',
    (origin) => {
      expect(() => defineRoutes({}, { origin })).toThrow('[bad-origin]')
    },
  )
})

test.each([
  [undefined, 'paths by name'],
  [{ a: 'events' }, 'one slash'],
  [{ a: '//example.com' }, 'one slash'],
  [{ a: blog.mount('blog') }, 'one slash'],
  [{ a: blog }, "mount('/prefix')"],
  [{ 'new-event': '/new' }, 'no helper can have'],
  [{ render: blog.mount('/r') }, 'no helper can have'],
  [{ a: '/a', aPath: blog.mount('/b') }, 'as another route does'],
  [{ a: '/:id/:id' }, '"id" twice'],
  [{ a: '/:id?/edit' }, 'can be optional'],
  [{ a: '/a{/:id}' }, '"{" means nothing'],
  [{ a: '/a/*' }, '"*" means nothing'],
])('defineRoutes(%o) is refused', (map, message) => {
  expect(() => defineRoutes(map)).toThrow(message)
})
