import { describe, expect, test } from 'vitest'
import { routeTableOf } from '../../src/route-table.js'
import { defineRoutes } from '../../src/runtime/routes/define-routes.js'
import { actionRoutesOf, resource, resources } from '../../src/runtime/routes/resources.js'
import { lineOf, RAILS_TABLES, sourceOf, type Tree } from './trees.js'

function expand({ singular, name, options, children }: Tree) {
  return (singular ? resource : resources)(name, options, ...children.map(expand))
}

const tableOf = (map: object) => routeTableOf(map).map(lineOf)

describe("Rails' tables", () => {
  test.each(RAILS_TABLES.map((each) => [sourceOf(each.tree), each] as const))('%s', (_, { tree, routes }) => {
    expect(tableOf(expand(tree))).toEqual(routes)
    const names = routes.filter((line) => /^[a-z]/.test(line)).map((line) => line.split(' ')[0])
    expect(Object.keys(defineRoutes(expand(tree)).helpers)).toEqual(
      names.flatMap((name) => [`${name}Path`, `${name}Url`]),
    )
  })
})

test('the options may be left out before nested resources, and several may be nested', () => {
  const nested = [resources('notes', { only: 'index' }), { ...resource('lock', { only: 'create' }) }]
  expect(tableOf(resources('tickets', ...nested))).toEqual(tableOf(resources('tickets', {}, ...nested)))
  expect(tableOf(resources('tickets', { only: [] }, ...nested))).toEqual([
    'ticketNotes GET /tickets/:ticketId/notes notes#index',
    'ticketLock POST /tickets/:ticketId/lock locks#create',
  ])
})

test('a name is kept in the path and the controller, and is in camel case elsewhere', () => {
  const options = { only: 'show', member: { 'mark-paid': ['POST', 'delete'] } } as const
  for (const name of ['line_items', 'line-items', 'lineItems']) {
    expect(tableOf(resources(name, options))).toEqual([
      `markPaidLineItem POST /${name}/:id/mark-paid ${name}#markPaid`,
      `DELETE /${name}/:id/mark-paid ${name}#markPaid`,
      `lineItem GET /${name}/:id ${name}#show`,
    ])
  }
})

test('mounted resources are routed below their prefix, to controllers below their key', () => {
  const admin = defineRoutes({ root: '/', ...resources('users', { only: 'show' }) })
  const routes = defineRoutes({ root: '/', admin: admin.mount('/staff/'), ...resource('session', { only: 'create' }) })
  expect(actionRoutesOf(routes).map(lineOf)).toEqual([
    'admin.user GET /staff/users/:id admin/users#show',
    'session POST /session sessions#create',
  ])
})

test.each([
  [() => resources('tickets', { only: ['indx'] }), /resources\('tickets'\) has no standard action "indx".* index,/],
  [() => resource('session', { except: 'index' }), /no standard action "index"/],
  [() => resources('tickets', { shallow: true }), /no option "shallow"/],
  [() => resources('tickets', { member: { close: 'send' } }), /no method "send"/],
  [() => resources('tickets', { member: ['close'] }), /\{ member: \{ preview: 'get' \} \}/],
  [() => resources('/tickets'), /can't name routes after "\/tickets"/],
  [() => resources('tickets', 'comments'), /takes an object of options/],
  [() => resources('tickets', {}, { notes: '/notes' }), /takes an object of options/],
  [() => defineRoutes({ tickets: resources('tickets') }), /Spread resources/],
  [() => defineRoutes({ ...resources('users'), ...resource('user') }), /"newUserPath", as another route does/],
  [() => defineRoutes({ ticket: '/t/:id', ...resources('tickets') }), /"ticketPath", as another route does/],
  [() => actionRoutesOf(resources('tickets')), /must be what defineRoutes gives/],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message)
  expect(call).toThrow(/\[bad-route\]$/)
})
