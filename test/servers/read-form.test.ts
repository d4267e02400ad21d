import { once } from 'node:events'
import { request as post } from 'node:http'
import express from 'express'
import multer from 'multer'
import * as v from 'valibot'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { build, createProject, MODES } from '../support/index.js'
import { ENCODINGS, multipart, PARSERS } from './form-site.js'
import { listen, type Site } from './site.js'

const FILES = {
  'app/controllers/tickets_controller.ts': `
    import { Controller, defineRoutes, resources } from 'unplugin-view-helpers/runtime'
    export const routes = defineRoutes({ ...resources('tickets', { only: ['index', 'create', 'update'] }) })
    export const last = {}
    export class TicketsController extends Controller {
      static { this.rescueFrom(Error, (error) => new Response(error.code, { status: 500 })) }
      async create() {
        last.form = await this.readForm(...last.args)
        return 'read'
      }
      index() { return this.create() }
      async update() { await this.create(); return this.create() }
    }
    export class OwnController extends Controller {
      static { this.beforeAction('readForm') }
      readForm() { this.text = 'mine' }
      show() { return this.text }
    }`,
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/tickets_controller.js'`,
}

const SCHEMAS = {
  Zod: z.object({
    title: z.string().min(3, 'Too short'),
    live: z.stringbool(),
    size: z.enum(['s', 'm']),
    tags: z.array(z.string()),
    ids: z.array(z.coerce.number()).min(2),
    none: z.array(z.string()),
    guests: z.array(z.object({ name: z.string().min(1, 'Empty'), vip: z.stringbool() })),
    lines: z.record(z.string(), z.string()),
  }),
  Valibot: v.objectAsync({
    title: v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text.length >= 3, 'Too short'),
    ),
    live: v.pipe(
      v.string(),
      v.transform((text) => text === '1'),
    ),
    size: v.picklist(['s', 'm']),
    tags: v.array(v.string()),
    ids: v.pipe(v.array(v.pipe(v.string(), v.transform(Number))), v.minLength(2)),
    none: v.array(v.string()),
    guests: v.array(
      v.object({
        name: v.pipe(v.string(), v.nonEmpty('Empty')),
        vip: v.pipe(
          v.string(),
          v.transform((text) => text === '1'),
        ),
      }),
    ),
    lines: v.record(v.string(), v.string()),
  }),
}

const ticket = (title: string, name: string) =>
  `_method=patch&commit=Save&t[title]=${title}&t[live]=0&t[live]=1&t[size]=&t[size]=m&t[tags][]=&t[tags][]=a&t[ids][]=0&t[ids][]=1` +
  `&t[none][]=&t[guests][0][name]=Ann&t[guests][0][vip]=0&t[guests][0][vip]=1&t[guests][2][name]=${name}&t[guests][2][vip]=0&t[lines][50017]=2`

const values = (title: string, name: string) => ({
  title,
  live: '1',
  size: 'm',
  tags: ['a'],
  ids: ['0', '1'],
  none: [],
  guests: [
    { name: 'Ann', vip: '1' },
    { name, vip: '0' },
  ],
  lines: { 50017: '2' },
})

const ANY = z.unknown()

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(FILES, { mode, minify: true })).exports
  })

  /** The form, or the status where there is none. */
  async function formFrom(args: unknown[], send: () => Promise<Response>) {
    Object.assign(app.last, { args, form: undefined })
    const response = await send()
    await response.text()
    return app.last.form ?? response.status
  }

  describe.each(Object.keys(PARSERS))('%s', (name) => {
    const { adapter, serve } = PARSERS[name]
    let site: Site
    const read = (args: unknown[], body: BodyInit, path = '/tickets', headers = {}) =>
      formFrom(args, () => site.get(path, { method: 'POST', body, headers }))
    beforeAll(async () => {
      site = await serve((router) => app[adapter].useRoutes(router, app.routes, { tickets: app.TicketsController }))
    })
    afterAll(() => site.close())

    describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
      test.each(Object.entries(SCHEMAS))('gives data or errors, and what was typed, with %s', async (_, schema) => {
        const typed = values('Café\n東京', 'Bo')
        const guests = [
          { name: 'Ann', vip: true },
          { name: 'Bo', vip: false },
        ]
        expect(await read(['t', schema], encode(ticket('Café%0D%0A東京', 'Bo')), '/tickets/1')).toStrictEqual({
          values: typed,
          data: { ...typed, live: true, ids: [0, 1], guests },
        })
        expect(await read(['t', schema], encode(ticket('x', '')), '/tickets/1')).toStrictEqual({
          values: values('x', ''),
          errors: { title: ['Too short'], 'guests.1.name': ['Empty'] },
        })
      })

      test("needs no scope, and leaves out the helpers' own fields", async () => {
        const { data } = await read([ANY], encode('authenticity_token=x&a=0&a=1&b[]=&b[]=x&c[d]=1'))
        expect(data).toStrictEqual({ a: '1', b: ['x'], c: { d: '1' } })
      })

      test('lets no key reach a prototype', async () => {
        const query = 't[__proto__][x]=1&t[constructor][prototype][x]=1&t[a][__proto__][x]=1&__proto__[x]=1&t[b]=1'
        const { data } = await read(['t', ANY], encode(query))
        expect([data.b, data.x, data.a?.x, {}.x, data.constructor]).toEqual([
          '1',
          undefined,
          undefined,
          undefined,
          Object,
        ])
      })

      test('refuses what is past a limit', async () => {
        expect(await read([ANY], encode('a[999999999][b]=1'))).toBe(400)
        expect(await read([ANY], encode(`a${'[b]'.repeat(40)}=1`))).toBe(400)
        expect(await read([ANY, { maxBytes: 500 }], encode(`a=${'x'.repeat(500)}`))).toBe(413)
      })
    })

    test('gives uploads as files, and leaves out a file field with none', async () => {
      const [photo, other] = [
        new File([new Uint8Array([0, 255, 13, 10])], 'é 100%.png', { type: 'image/png' }),
        new File([], 'b'),
      ]
      const body = multipart([
        ['t[photo]', photo],
        ['t[more][]', other],
        ['t[none]', new File([], '')],
      ])
      const { data } = await read(['t', z.looseObject({ photo: z.file(), more: z.array(z.file()) })], body)
      expect([data.photo.name, data.photo.type, data.more[0].name]).toEqual(['é 100%.png', 'image/png', 'b'])
      expect(await data.photo.arrayBuffer()).toEqual(await photo.arrayBuffer())
    })

    test("reads a GET's query, JSON, and no body at all", async () => {
      expect((await formFrom(['q', ANY], () => site.get('/tickets?q[a][]=1'))).data).toEqual({ a: ['1'] })
      const json = '{"t":{"a":["",2],"constructor":1}}'
      expect((await read(['t', ANY], json, '/tickets', { 'content-type': 'application/json' })).data).toStrictEqual({
        a: ['', 2],
      })
      expect((await read(['t', ANY], undefined)).data).toEqual({})
    })

    if (/no parser|^Hono$/.test(name)) {
      test('answers a body that never ends as soon as it is too large', async () => {
        app.last.args = [ANY]
        const headers = { 'content-type': 'application/x-www-form-urlencoded' }
        const request = post(`${site.origin}/tickets`, { method: 'POST', headers }).on('error', () => {})
        request.write('x'.repeat(2_200_000))
        const [response] = await once(request, 'response')
        request.destroy()
        expect(response.statusCode).toBe(413)
      })
    }
  })

  const readDirectly = (args: unknown[], body: BodyInit, headers = {}) =>
    formFrom(args, () =>
      app.fetch.action(
        app.TicketsController,
        'create',
      )(new Request('http://a.test/', { method: 'POST', body, headers })),
    )
  const typed = (type: string) => ({ 'content-type': type })

  test.each([
    ['a[][x]=1&a[][y]=2&a[][x]=3', { a: [{ x: '1', y: '2' }, { x: '3' }] }],
    ['a[1]=y&a[0]=', { a: ['', 'y'] }],
    ['a[b=1&[c]=2&d[e]f=3&=4', { 'a[b': '1', '[c]': '2', 'd[e]f': '3' }],
    ['toString=1&prototype=2', { toString: '1', prototype: '2' }],
    ['a[]=&a[]=x&a[]=&b[]=x&b[]=', { a: ['x'], b: ['x', ''] }],
    ['a=x&a=y', { a: 'y' }],
  ])('%s', async (query, expected) => {
    expect((await readDirectly([ANY], new URLSearchParams(query))).values).toEqual(expected)
  })

  test('a repeated name is a list where the schema takes one, and asking it uses none of the values', async () => {
    const check = vi.fn(() => true)
    const schema = z.object({ a: z.array(z.string()), token: z.string().refine(check) })
    expect((await readDirectly([schema], new URLSearchParams('a=x&a=y&token=t'))).data.a).toEqual(['x', 'y'])
    expect(check).toHaveBeenCalledOnce()
  })

  test('an issue of the whole form is under "base"', async () => {
    const schema = z.object({}).refine(() => false, 'No')
    expect((await readDirectly([schema], new URLSearchParams('a=1'))).errors).toEqual({ base: ['No'] })
  })

  test('a large real form is within the limits', async () => {
    const rows = Array.from({ length: 2000 }, (_, row) => `r[${row}][name]=x&r[${row}][on]=0&r[${row}][on]=1`)
    expect((await readDirectly([ANY], new URLSearchParams(rows.join('&')))).data.r).toEqual(
      rows.map(() => ({ name: 'x', on: '1' })),
    )
  })

  test.each([
    ['too many fields', () => [new URLSearchParams('a=1&'.repeat(10_001))], 413],
    ['too many parts', () => [`${'--b\r\n'.repeat(10_001)}--b--`, typed('multipart/form-data; boundary=b')], 413],
    ['JSON that is too deep', () => ['['.repeat(50) + ']'.repeat(50), typed('application/json')], 400],
    ['a name that is a field and a group', () => [new URLSearchParams('a=1&a[b]=2')], 400],
    ['broken JSON', () => ['{', typed('application/json')], 400],
    ['a broken multipart body', () => ['x', typed('multipart/form-data')], 400],
    ['another type', () => ['x', typed('text/plain')], 415],
    ['a compressed body', () => [new URLSearchParams('a=1'), { 'content-encoding': 'gzip' }], 415],
  ])('%s is refused, whatever the app rescues', async (_, request, status) => {
    expect(await readDirectly([ANY], ...request())).toBe(status)
  })

  test("multer's files on disk are files too", async () => {
    const upload = multer({ dest: createProject({}).path('uploads') }).single('t[photo]')
    const server = express().post('/', upload, app.express.action(app.TicketsController, 'create'))
    const site = await listen(server.listen(0, '127.0.0.1'))
    const body = multipart([['t[photo]', new File(['text'], 'a.txt')]])
    const { data } = await formFrom(['t', ANY], () => site.get('/', { method: 'POST', body }))
    expect([data.photo.name, await data.photo.text()]).toEqual(['a.txt', 'text'])
    await site.close()
  })

  test('with no server, it reads the request that a test assigns', async () => {
    const withRequest = (request) => Object.assign(new app.TicketsController(), { request })
    const request = new Request('http://a.test/', { method: 'POST', body: new URLSearchParams('t[a]=1') })
    for (const given of [request.clone(), { body: { t: { a: '1' } } }]) {
      expect((await withRequest(given).readForm('t', ANY)).data).toEqual({ a: '1' })
    }
    await expect(withRequest(undefined).readForm(ANY)).rejects.toThrow(/no request.*\[bad-read-form]/)
    await expect(withRequest(request).readForm('t', { a: z.string() })).rejects.toThrow(
      /Standard Schema.*\[bad-read-form]/,
    )
    await request.text()
    await expect(withRequest(request).readForm(ANY)).rejects.toThrow(/used up.*\[bad-read-form]/)
  })

  test("a controller's own readForm is left alone", async () => {
    expect(await (await app.fetch.action(app.OwnController, 'show')(new Request('http://a.test/'))).text()).toBe('mine')
  })
})
