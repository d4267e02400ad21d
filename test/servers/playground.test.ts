import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Project, runNode } from '../support/index.js'
import { copyPlayground, type Server, startServer } from './playground.js'

let project: Project
let server: Server

beforeAll(async () => {
  project = await copyPlayground()
  await runNode(project.path('node_modules/vite/bin/vite.js'), 'build', project.path('playground'))
  // The bundle needs no source beside it.
  project.remove('playground/app', 'dist')
  server = await startServer(project, ['playground/dist/server/server.js'])
})
afterAll(() => server?.stop())

/** A visitor with a session of their own. */
async function visit() {
  const first = await fetch(server.origin)
  const headers = { cookie: first.headers.getSetCookie()[0].split(';')[0] }
  const home = await first.text()
  const token = /name="authenticity_token" value="([^"]+)"/.exec(home)[1]
  const send = async (path: string, init = {}) => {
    const response = await fetch(server.origin + path, { headers, ...init })
    return { status: response.status, type: response.headers.get('content-type'), text: await response.text() }
  }
  const post = (path: string, fields = {}) => {
    const body = new URLSearchParams(fields)
    if (!body.has('authenticity_token')) body.set('authenticity_token', token)
    return send(path, { method: 'POST', body })
  }
  return { home, get: send, post }
}

test('lists the events for a signed-in user, with hashed assets', async () => {
  const { home, get } = await visit()
  for (const text of ['Welcome, Ada', '>23 Aug 11:30<', '>N/A<', 'Sunrise swim &amp; coffee'])
    expect(home).toContain(text)
  expect(home).not.toContain('@vite/client')
  const stylesheet = await get(/href="(\/assets\/application-[\w-]+\.css)"/.exec(home)[1])
  expect(stylesheet).toMatchObject({ status: 200, type: expect.stringContaining('text/css') })
  expect((await get(/src="(\/assets\/logo-[\w-]+\.svg)"/.exec(home)[1])).status).toBe(200)
  expect((await get('/?category=Food')).text.match(/<article/g)).toHaveLength(1)
})

test('shows an event, which a user can join and leave', async () => {
  const { post } = await visit()
  expect((await post('/events/2/attendance')).text).toContain('<section class="panel"><h2>4 guests</h2>')
  expect((await post('/events/2/attendance', { _method: 'delete' })).text).toContain('<h2>3 guests</h2>')
})

test('shows a form again with its errors, then creates, edits and deletes the event', async () => {
  const { get, post } = await visit()
  const fields = { 'event[name]': '<Quiz>', 'event[category]': 'Food', 'event[capacity]': '5' }
  const refused = await post('/admin/events', { ...fields, 'event[time]': 'soon', 'event[price]': 'a lot' })
  expect(refused.status).toBe(422)
  for (const text of ['3 problems', 'Say where it takes place.', 'value="&lt;Quiz&gt;"', 'value="a lot"']) {
    expect(refused.text).toContain(text)
  }

  const valid = { ...fields, 'event[venue]': 'Pier' }
  expect((await post('/admin/events', valid)).text).toContain('<h1>&lt;Quiz&gt;</h1>')
  expect((await get('/admin/events/7/edit')).text).toContain('name="_method" value="patch"')
  await post('/admin/events/7', { ...valid, _method: 'patch', 'event[time]': '2031-02-03T04:05' })
  expect((await get('/admin/events')).text).toContain('3 Feb 04:05')
  // A checked box sends its hidden field's 0 too.
  const checked = [...Object.entries(valid), ['event[featured]', '0'], ['event[featured]', '1']]
  const firstListed = async () => /<article.*?href="([^"]+)"/s.exec((await get('/')).text)[1]
  await post('/admin/events/7', [['_method', 'patch'], ...checked])
  expect(await firstListed()).toBe('/events/7')
  await post('/admin/events/7', [['_method', 'patch'], ...checked.slice(0, -1)])
  expect(await firstListed()).not.toBe('/events/7')
  await post('/admin/events/7', { _method: 'delete' })
  expect(await get('/events/7')).toMatchObject({ status: 404, text: expect.stringContaining('Nothing here') })
  expect(await get('/nowhere')).toMatchObject({ status: 404, text: expect.stringContaining('Nothing here') })
})

test('keeps the admin pages for organisers, and forms for their own session', async () => {
  const { get, post } = await visit()
  expect((await post('/admin/events/1', { _method: 'delete', authenticity_token: 'stale' })).status).toBe(403)
  expect((await post('/session', { _method: 'delete' })).text).not.toContain('Welcome')
  expect((await get('/admin/events')).status).toBe(403)
  expect((await post('/events/2/attendance')).text).toContain('Sign in to join an event.')
  expect((await get('/session/new')).text).toContain('Chidi')
  expect((await post('/session', { user: '2' })).text).toMatch(/Welcome, Bo.*12,50\s\$/s)
  expect((await get('/admin/events')).status).toBe(403)
})

test('writes a calendar from the controller that cleared its helpers', async () => {
  const { get } = await visit()
  expect((await get('/events/3/calendar')).text).toContain(`\r\nURL:${server.origin}/events/3\r\n`)
  expect((await get('/events/6/calendar')).status).toBe(404)
})
