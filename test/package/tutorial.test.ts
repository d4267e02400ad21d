// Follows docs/tutorial.md from an empty folder: each step's files and commands, and then what the step promises.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { type Server, startServer } from '../servers/playground.js'
import { createProject, REPOSITORY, run } from '../support/index.js'

const [, ...sections] = readFileSync(join(REPOSITORY, 'docs/tutorial.md'), 'utf8').split(/^## /m)
const steps = new Map(sections.map((section) => [section.split('\n')[0], section]))
const project = createProject({})
let server: Server | undefined

beforeAll(() => {
  const { tarball } = inject('packed')
  project.remove('package.json')
  project.write({ [basename(tarball)]: readFileSync(tarball) })
})
afterAll(() => server?.stop())

const shell = (command: string) => run('sh', ['-c', command], project.root)

function patched(text: string, diff: string) {
  return diff.split('@@\n').reduce((result, hunk) => {
    const before = hunk.replace(/^\+.*\n/gm, '').replace(/^ /gm, '')
    expect(result).toContain(before)
    return result.replace(before, hunk.replace(/^[ +]/gm, ''))
  }, text)
}

/** The servers take a free port, where the reader's take the default one. */
async function runCommand(command: string) {
  const built = /^STAFF_PASSWORD=(\w+) node (\S+)$/.exec(command)
  if (command !== 'npx vite' && !built) return shell(command)
  await server?.stop()
  server = built
    ? await startServer(project, ['--import', join(import.meta.dirname, 'print-address.js'), built[2]], {
        STAFF_PASSWORD: built[1],
      })
    : await startServer(project, ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0'])
}

async function follow(title: string) {
  for (const [, language, code] of steps.get(title).matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language === 'sh') for (const command of code.trim().split('\n')) await runCommand(command)
    else {
      const [firstLine, file] = /^\S+ (\S+).*\n/.exec(code)
      project.write({ [file]: language === 'diff' ? patched(project.read(file), code.slice(firstLine.length)) : code })
    }
  }
  steps.delete(title)
}

const page = async (path: string) => (await fetch(server.origin + path)).text()
const post = (path: string, fields: object, headers = {}) =>
  fetch(server.origin + path, { method: 'POST', body: new URLSearchParams({ ...fields }), headers, redirect: 'manual' })
const close = async (id: number, password?: string) =>
  (
    await post(
      `/tickets/${id}`,
      { _method: 'delete' },
      password && { authorization: `Basic ${btoa(`staff:${password}`)}` },
    )
  ).status

test('Set up, and a first page', { timeout: 900_000 }, async () => {
  await follow('Set up')
  await follow('A first page')
  expect(await page('/tickets')).toMatch(
    /<title>Help desk.*1 open ticket<.*<strong>The printer is on fire<\/strong>, /s,
  )
})

test('A form', async () => {
  await follow('A form')
  await expect.poll(() => page('/tickets')).toContain('<a href="/tickets/new">')
  await expect.poll(() => page('/tickets/new')).toContain('<form action="/tickets"')
  const refused = await post('/tickets', { 'ticket[title]': '<b', 'ticket[urgent]': '1' })
  expect(refused.status).toBe(422)
  expect(await refused.text()).toMatch(/value="&lt;b".*Describe the problem.*checked/s)
  expect((await post('/tickets', { 'ticket[title]': 'No coffee', 'ticket[urgent]': '0' })).status).toBe(303)
  expect(await page('/tickets')).toContain('<p>No coffee, ')
  expect(await close(2)).toBe(303)
  expect(await page('/tickets')).not.toContain('No coffee')
})

test('A guard', async () => {
  await follow('A guard')
  await expect.poll(() => close(9)).toBe(401)
  expect(await close(1, 'undefined')).toBe(401)
  expect(await page('/tickets')).toContain('The printer is on fire')
})

test('Check and build', async () => {
  await follow('Check and build')
  const stylesheet = /href="(\/assets\/site-.*?)"/.exec(await page('/tickets'))[1]
  expect(await page(stylesheet)).toContain('system-ui')
  expect([await close(1), await close(1, 'wrong'), await close(1, 'secret')]).toEqual([401, 401, 303])
  expect(await page('/tickets')).toContain('0 open tickets')
  expect(await shell('npx view-helpers inspect --code tickets/index')).toContain('export default function')
  expect([...steps.keys()]).toEqual([])
})

test('tsc names the line of each slip that the tutorial suggests', async () => {
  const [list, form] = ['app/views/tickets/index.ejs', 'app/views/tickets/new.ejs']
  project.write({
    [list]: project.read(list).replace('ticket.openedAt', 'ticket.opened'),
    [form]: project.read(form).replace(`textField('title')`, `textField('titel')`),
  })
  const failure = await shell('npx tsc --noEmit --runExternalCode').catch(({ message }) => message)
  expect(failure.match(/^\S+\(\d+/gm)).toEqual([`${list}(4`, `${form}(4`])
})
