import { expect, test } from 'vitest'
import { createProject } from '../support/index.js'
import { cli } from './support.js'

const projectWith = (classes: string) =>
  createProject({
    'app/controllers/all.ts': `import { Controller, defineRoutes, resources } from 'unplugin-view-helpers/runtime'
      const routes = defineRoutes({ root: '/', ...resources('tickets', { only: ['index', 'create', 'show'] }) })
      ${classes}`,
  })

test('routes prints the table once, in the order of matching', async () => {
  const project = projectWith(`
    export class A extends Controller { static routes = routes }
    export class B extends Controller { static routes = routes }`)
  expect(await cli(project, ['routes'])).toEqual({
    code: 0,
    error: '',
    out: `Helper       Method  Path          Action
rootPath             /
ticketsPath  GET     /tickets      tickets#index
             POST    /tickets      tickets#create
ticketPath   GET     /tickets/:id  tickets#show
`,
  })
  const [table, ...others] = JSON.parse((await cli(project, ['routes', '--json'])).out).tables
  expect([table.controllers, table.complete, others]).toEqual([['A', 'B'], true, []])
  expect(table.routes.slice(0, 2)).toEqual([
    { name: 'root', method: null, pattern: '/', controller: null, action: null },
    { name: 'tickets', method: 'GET', pattern: '/tickets', controller: 'tickets', action: 'index' },
  ])
})

test('routes names the classes of several tables, and says what it could not read', async () => {
  const project = projectWith(`
    export class A extends Controller { static routes = routes }
    export class B extends Controller { static routes = defineRoutes({ help: '/help', docs: process.env.DOCS }) }`)
  const { out, error } = await cli(project, ['routes'])
  expect(out).toMatch(/^A\nHelper[\s\S]*\n\nB\nHelper.*\nhelpPath +\/help\n$/)
  expect(error).toContain('Some routes of B (app/controllers/all.ts) are known only at run time')
})

test('routes says so where there are none', async () => {
  expect((await cli(projectWith(''), ['routes'])).out).toBe('No controller in app/controllers has `static routes`.\n')
})
