import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { PARSERS } from '../servers/form-site.js'
import { build, createProject, MODES } from '../support/index.js'
import { type Browser, openBrowser } from './chromium.js'

const TEXT_FIELDS = {
  text: `"Café" & <東京> 100%+`,
  email: 'ann@example.com',
  search: 'a=b&c',
  telephone: '+47 1',
  url: 'https://example.com/?a=1',
  color: '#12ab34',
  hidden: '[]',
  number: '1.5',
  range: '30',
  date: '2024-03-05',
  time: '09:30',
  month: '2024-03',
  week: '2024-W10',
}

const EVENT = {
  ...TEXT_FIELDS,
  notes: '\nfirst\n\nlast',
  startsAt: new Date('2024-07-01T22:30:00Z'),
  live: true,
  free: false,
  terms: 'yes',
  kind: 'gig',
  size: 'm',
  colour: 'red',
  roomId: 2,
  tags: ['a'],
  dayIds: [0, 1],
  extras: ['b'],
  venue: { city: 'Oslo' },
  guests: [
    { name: 'Ann', vip: true },
    { name: 'Bo', vip: false },
  ],
}

const FILES = {
  'app/controllers/events_controller.ts': `
    import { Controller, defineRoutes, parseDatetime, resources } from 'unplugin-view-helpers/runtime'
    import { z } from 'zod'
    export const routes = defineRoutes({ ...resources('events', { only: ['edit', 'update'] }) })
    export const store = {}
    const Event = z.looseObject({
      text: z.string().min(1, 'Say something'),
      startsAt: z.string().transform((text) => parseDatetime(text, 'Europe/Oslo')),
      live: z.stringbool(),
      free: z.stringbool(),
      terms: z.enum(['yes', 'no']),
      colour: z.string(),
      roomId: z.coerce.number(),
      tags: z.array(z.string()),
      dayIds: z.array(z.coerce.number()),
      extras: z.array(z.string()),
      guests: z.array(z.object({ name: z.string().min(1, 'Name the guest'), vip: z.stringbool() })),
      poster: z.file().optional(),
      photos: z.array(z.file()).optional(),
    })
    export class EventsController extends Controller {
      static routes = routes
      edit() { return this.render('edit', { event: { ...store.event, id: 1 }, form: {} }) }
      async update() {
        const form = await this.readForm('event', Event)
        if (form.errors) return this.render('edit', { event: { ...store.event, id: 1 }, form }, { status: 422 })
        store.saved = form.data
        return '<p id="saved">Saved</p>'
      }
    }`,
  'app/views/events/edit.ejs': `<!doctype html><meta charset="utf-8">
    <% const days = [{ id: 0, name: 'Sun' }, { id: 1, name: 'Mon' }, { id: 2, name: 'Tue' }] %>
    <%= formWith({ model: event, scope: 'event', url: eventPath(event), values: form.values, errors: form.errors }, (f) => { %>
      ${Object.keys(TEXT_FIELDS)
        .map((kind) => `<%= f.${kind}Field('${kind}') %>`)
        .join('')}
      <%= f.passwordField('password') %>
      <%= f.textArea('notes') %>
      <%= f.datetimeField('startsAt', { timeZone: 'Europe/Oslo' }) %>
      <%= f.checkBox('live') %><%= f.checkBox('free') %><%= f.checkBox('terms', {}, 'yes', 'no') %>
      <%= f.radioButton('kind', 'gig') %><%= f.radioButton('kind', 'talk') %>
      <%= f.select('size', ['s', 'm']) %>
      <%= f.collectionRadioButtons('colour', ['red', 'blue'], String, String) %>
      <%= f.collectionSelect('roomId', days, 'id', 'name') %>
      <%= f.select('tags', ['a', 'b', 'c'], {}, { multiple: true }) %>
      <%= f.collectionCheckBoxes('dayIds', days, 'id', 'name') %>
      <% for (const extra of ['a', 'b']) { %><%= f.checkBox('extras', { multiple: true }, extra, '') %><% } %>
      <%= f.fieldsFor('venue', (venue) => { %><%= venue.textField('city') %><% }) %>
      <%= f.fieldsFor('guests', (guest) => { %>
        <%= guest.textField('name') %><%= guest.checkBox('vip') %>
        <% for (const message of guest.errors('name')) { %><p class="error"><%= message %></p><% } %>
      <% }) %>
      <%= f.fileField('poster') %><%= f.fileField('photos', { multiple: true }) %>
      <%= f.submit() %>
    <% }) %>`,
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/events_controller.js'`,
}

/** A browser posts seconds only where they are shown. */
const UNCHANGED = { ...EVENT, time: expect.stringMatching(/^09:30(:00(\.000)?)?$/), password: '' }
const SERVERS = ['Express 5 with no parser', 'Express 5 with qs and multer', 'Fastify with no parser for forms', 'Hono']

let browser: Browser
beforeAll(async () => {
  browser = await openBrowser()
})
afterAll(() => browser.close())

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(createProject(FILES).use('zod'), { mode })).exports
    app.store.event = EVENT
  })

  test.each(SERVERS)('every field comes back as it was shown or changed: %s', async (name) => {
    const { adapter, serve } = PARSERS[name]
    const site = await serve((router) => app[adapter].useRoutes(router, app.routes, { events: app.EventsController }))
    const { page } = browser
    const submit = async (awaited: string) => {
      await page.click('[type=submit]')
      await page.waitForSelector(awaited)
    }
    const typed = () =>
      page.$eval('form', (form: HTMLFormElement) =>
        [...new FormData(form)].filter(([, value]) => typeof value === 'string'),
      )

    await page.goto(`${site.origin}/events/1/edit`)
    expect(await page.inputValue('#event_startsAt')).toMatch(/^2024-07-02T00:30/)
    await submit('#saved')
    expect(app.store.saved).toEqual(UNCHANGED)

    await page.goto(`${site.origin}/events/1/edit`)
    await page.fill('#event_startsAt', '2024-01-05T09:15')
    await page.fill('#event_guests_1_name', '')
    await page.selectOption('#event_tags', ['b', 'c'])
    for (const id of [
      'live',
      'free',
      'terms',
      'kind_talk',
      'colour_blue',
      'dayIds_0',
      'dayIds_1',
      'extras_a',
      'guests_1_vip',
    ]) {
      await page.locator(`#event_${id}`).dispatchEvent('click')
    }
    const before = await typed()
    await submit('.error')
    expect([await typed(), await page.locator('.error').allTextContents()]).toEqual([before, ['Name the guest']])

    const upload = (file: string) => ({ name: file, mimeType: 'image/png', buffer: Buffer.from(file) })
    await page.fill('#event_guests_1_name', 'Cy')
    await page.fill('#event_password', 'secret')
    await page.setInputFiles('#event_poster', upload('é.png'))
    await page.setInputFiles('#event_photos', [upload('a.png'), upload('b.png')])
    await submit('#saved')
    const { poster, photos, ...saved } = app.store.saved
    expect(saved).toEqual({
      ...UNCHANGED,
      startsAt: new Date('2024-01-05T08:15:00Z'),
      password: 'secret',
      live: false,
      free: true,
      terms: 'no',
      kind: 'talk',
      colour: 'blue',
      tags: ['b', 'c'],
      dayIds: [],
      extras: ['a', 'b'],
      guests: [EVENT.guests[0], { name: 'Cy', vip: true }],
    })
    for (const [index, file] of [poster, ...photos].entries()) {
      const expected = ['é.png', 'a.png', 'b.png'][index]
      expect([file.name, file.type, await file.text()]).toEqual([expected, 'image/png', expected])
    }
    expect(photos).toHaveLength(2)
    await site.close()
  })
})
