// What Rails leaves to Active Model and the controller. The fields themselves are in rails.test.ts.
import { describe, expect, test } from 'vitest'
import { thrownCode, viewWith } from './support.js'

class BlogPost {
  static modelName = 'BlogPost'
  constructor(fields = {}) {
    Object.assign(this, fields)
  }
  get slug() {
    return 'from-a-getter'
  }
  destroy() {
    throw new Error('A field called a method.')
  }
}

const view = viewWith({ blogPostsPath: () => '/posts', blogPostPath: ({ id }) => `/posts/${id}` })
const fields = (options, block) =>
  `${view.formWith({ url: '/', method: 'get', ...options }, block)}`.replace(/^<form[^>]*>|<\/form>$/g, '')
const submitted = (markup) =>
  [...`${markup}`.matchAll(/action="(.*?)"|name="(.*?)" value="(.*?)"/g)].map(
    ([, url, name, value]) => url ?? `${name}=${value}`,
  )

describe('where a form is sent', () => {
  test.each([
    [{}, ['/posts']],
    [{ id: 0 }, ['/posts/0', '_method=patch']],
    [{ id: 'uuid', persisted: false }, ['/posts']],
    [{ id: 7, persisted: () => true }, ['/posts/7', '_method=patch']],
  ])('for %j', (record, expected) => {
    expect(submitted(view.formWith({ model: new BlogPost(record) }, () => ''))).toEqual(expected)
  })

  test('with no record and no url, to its own page', () => {
    expect(`${view.formWith({}, () => '<')}`).toBe('<form accept-charset="UTF-8" method="post">&lt;</form>')
  })

  test('a missing route, name or block is an error', () => {
    expect(() => view.formWith({ model: {}, scope: 'person' }, () => '')).toThrow(/peoplePath.*\[form-without-url\]/)
    expect(thrownCode(() => view.formWith({ model: {} }, () => ''))).toBe('form-without-url')
    expect(thrownCode(() => view.formWith({ url: '/' }))).toBe('form-without-block')
  })
})

describe('the CSRF token', () => {
  const guarded = viewWith({
    token: 't',
    csrfParam: '_csrf',
    csrfToken() {
      return this.token
    },
  })

  test.each([
    [{}, ['/', '_csrf=t']],
    [{ method: 'DELETE' }, ['/', '_method=delete', '_csrf=t']],
    [{ method: 'get' }, ['/']],
    [{ authenticityToken: false }, ['/']],
    [{ authenticityToken: 'other' }, ['/', '_csrf=other']],
  ])('with %j', (options, expected) => {
    expect(submitted(guarded.formWith({ url: '/', ...options }, () => ''))).toEqual(expected)
    expect(submitted(guarded.buttonTo('Go', '/', options))).toEqual(expected)
  })

  test('as meta tags', () => {
    expect(`${guarded.csrfMetaTags()}`).toBe(
      '<meta name="csrf-param" content="_csrf" />\n<meta name="csrf-token" content="t" />',
    )
    expect(`${view.csrfMetaTags()}`).toBe('')
  })
})

describe('the builder', () => {
  test('reads getters, and never methods', () => {
    const model = new BlogPost()
    expect(fields({ model }, (form) => form.textField('slug'))).toContain('value="from-a-getter"')
    for (const name of ['destroy', 'constructor', '__proto__']) {
      expect(fields({ model }, (form) => form.textField(name))).not.toContain('value')
    }
  })

  test('keeps a camel-case name, and labels it in words', () => {
    expect(
      fields({ model: { firstName: 'Ann' } }, (form) =>
        view.safeJoin([form.label('firstName'), form.textField('firstName')]),
      ),
    ).toBe('<label for="firstName">First name</label><input type="text" value="Ann" name="firstName" id="firstName" />')
  })

  test("marks fields that have errors, the record's or the given ones", () => {
    const block = (form) =>
      view.safeJoin([form.textArea('body'), form.errors('body'), form.errors('constructor'), form.textField('ok')])
    const expected =
      '<textarea name="body" id="body" aria-invalid="true">\n</textarea>is empty<input type="text" name="ok" id="ok" />'
    expect(fields({ model: { errors: { body: ['is empty'], ok: [] } } }, block)).toBe(expected)
    expect(fields({ errors: { body: 'is empty' } }, block)).toBe(expected)
  })

  test.each([
    [new Date('2024-03-05T23:30:00Z'), undefined, '2024-03-05T23:30:00'],
    [new Date('2024-03-05T23:30:00Z'), 'Asia/Kolkata', '2024-03-06T05:00:00'],
    ['2024-03-05T23:30:00.000Z', 'America/New_York', '2024-03-05T18:30:00'],
    ['2024-03-05T23:30', 'Asia/Kolkata', '2024-03-05T23:30'],
    ['soon', undefined, 'soon'],
    [new Date(Number.NaN), undefined, undefined],
  ])('shows the time %j in %s as %s', (at, timeZone, expected) => {
    expect(/value="(.*?)"/.exec(fields({ model: { at } }, (form) => form.datetimeField('at', { timeZone })))?.[1]).toBe(
      expected,
    )
  })

  test('compares a checkbox with a list of numbers as text', () => {
    const box = (value) =>
      fields({ model: { ids: [1, 2] } }, (form) => form.checkBox('ids', { multiple: true }, value, null))
    expect([box('2'), box(3)].map((markup) => markup.includes('checked'))).toEqual([true, false])
  })

  test('nests records and lists', () => {
    const model = new BlogPost({ author: { name: 'Ann' }, tags: [{ name: 'a' }, { name: 'b' }] })
    const name = (nested) => nested.textField('name')
    expect(
      fields({ model }, (form) =>
        view.safeJoin([form.fieldsFor('author', name), form.fieldsFor('tags', { index: 1 }, name)]),
      ),
    ).toBe(
      '<input type="text" value="Ann" name="blog_post[author][name]" id="blog_post_author_name" />' +
        '<input type="text" value="b" name="blog_post[tags][1][name]" id="blog_post_tags_1_name" />',
    )
    expect(
      `${view.formWith({ model }, (form) => form.fieldsFor('author', (author) => author.fileField('photo')))}`,
    ).toContain('enctype="multipart/form-data"')
  })

  test('selects from records, a Map or an iterator', () => {
    const expected =
      '<select name="n" id="n"><option value="1">One</option>\n<option selected="selected" value="2">Two</option></select>'
    const records = [
      { id: 1, name: 'One' },
      { id: 2, name: 'Two' },
    ]
    const pairs = new Map(records.map(({ id, name }) => [name, id]))
    const model = { n: 2 }
    expect(fields({ model }, (form) => form.collectionSelect('n', records, 'id', ({ name }) => name))).toBe(expected)
    expect(fields({ model }, (form) => form.select('n', pairs))).toBe(expected)
    expect(fields({ model }, (form) => form.select('n', pairs.entries()))).toBe(expected)
    expect(thrownCode(() => fields({ model }, (form) => form.select('n', records)))).toBe('bad-option')
  })
})

test("a record is named by its modelName or by a prefix, never by its class's name", () => {
  class Unnamed {
    id = 1
  }
  expect([
    view.domId({ id: 7 }, 'event'),
    view.domId({}, 'event'),
    view.domId({ id: [1, 2], modelName: 'Admin::APIKey' }),
  ]).toEqual(['event_7', 'new_event', 'admin_api_key_1_2'])
  expect(view.domClass(BlogPost)).toBe('blog_post')
  expect([thrownCode(() => view.domId(new Unnamed())), thrownCode(() => view.domId(null))]).toEqual([
    'bad-record',
    'bad-record',
  ])
})

test("a form's errors may be a Map", () => {
  expect(fields({ errors: new Map([['title', 'is taken']]) }, (form) => form.errors('title'))).toBe('is taken')
})

test("a builder's button takes attributes before a block", () => {
  const button = fields({}, (form) => form.button({ id: 'go' }, () => 'Go'))
  expect(button).toBe('<button name="button" type="submit" id="go">Go</button>')
})
