import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pluralOf } from '../../src/inflections.js'
import { createProject, REPOSITORY, runNode } from '../support/index.js'
import { RAILS_TABLES, sourceOf } from './trees.js'

const union = (texts: string[]) => [...new Set(texts)].map((text) => JSON.stringify(text)).join(' | ')

const TREES = RAILS_TABLES.map(({ tree, routes }, index) => {
  const names = routes.filter((line) => /^[a-z]/.test(line)).map((line) => line.split(' ')[0])
  return `
    const map${index} = ${sourceOf(tree)}
    const routes${index} = defineRoutes({ ...map${index} })
    same<Lines<typeof map${index}>, ${union(routes.map((line) => line.replace(/^[a-z]\w* /, '')))}>(true)
    same<keyof RouteHelpers<typeof routes${index}>, \`\${${union(names)}}\${'Path' | 'Url'}\`>(true)`
})

const NOUNS = `session person salesPerson woman child mouse ox quiz index matrix box search wish address alias status tomato
  bus soliloquy day key category knife giraffe shelf scarf basis axis medium datum octopus settings news sheep series photo`

const PLURALS = NOUNS.split(/\s+/).map((noun) => `same<Plural<'${noun}'>, '${pluralOf(noun)}'>(true)`)

const SOURCE = `
  import { defineRoutes, type RouteHelpers } from '${REPOSITORY}/src/runtime/routes/define-routes.js'
  import type { Plural } from '${REPOSITORY}/src/runtime/routes/inflection-types.js'
  import { type ActionRoute, type RouteActions, resource, resources } from '${REPOSITORY}/src/runtime/routes/resources.js'

  declare function same<A, B>(proof: [A, B] extends [B, A] ? true : [A, B]): void
  type Line<R> = R extends ActionRoute ? \`\${R['method']} \${R['pattern']} \${R['controller']}#\${R['action']}\` : never
  type Lines<Map> = Line<Map[keyof Map]>
  ${TREES.join('\n')}
  ${PLURALS.join('\n')}

  const routes = defineRoutes({
    post: '/posts/:slug',
    category: '/categories/:category',
    ...resources('tickets', { only: ['show'], member: { close: 'post' } }, resources('comments', { only: 'destroy' })),
    ...resources('APIKeys', resource('lock', { only: 'create' })),
    admin: defineRoutes({ ...resources('users', { only: 'index' }) }).mount('/admin'),
  })
  type Actions = RouteActions<typeof routes>
  same<keyof Actions, 'tickets' | 'comments' | 'APIKeys' | 'locks' | 'admin/users'>(true)
  same<Actions['tickets'], 'show' | 'close'>(true)

  declare const h: RouteHelpers<typeof routes>
  declare const ticket: { id: number; title: string }
  declare const comment: { id: number; ticketId: number }
  declare const draft: Partial<typeof comment>
  declare const untyped: any
  declare const nameless: { title: string }
  h.ticketCommentPath(ticket, comment, { page: 1 })
  h.ticketCommentPath(comment)
  h.ticketCommentPath(comment, comment)
  h.ticketCommentPath(comment, 3)
  h.ticketCommentPath(comment, draft)
  h.ticketCommentPath(untyped, ticket)
  h.ticketCommentPath(comment, untyped)
  h.apiKeyLockPath(1)
  h.admin.usersPath()
  h.categoryPath(ticket)
  h.postPath({ ...ticket, slug: 'a' })
  // @ts-expect-error
  h.ticketCommentPath(comment, ticket)
  // @ts-expect-error
  h.ticketCommentPath(ticket)
  // @ts-expect-error
  h.ticketCommentPath(ticket, nameless)
  // @ts-expect-error
  h.ticketPath(nameless)
  // @ts-expect-error
  h.postPath(ticket)
  // @ts-expect-error
  h.ticketsPath()
  // @ts-expect-error
  resources('tickets', { only: ['indx'] })
  // @ts-expect-error
  resources('tickets', { only: ['index'], shallow: true })
  // @ts-expect-error
  resource('session', { only: ['index'] })
  // @ts-expect-error
  resources('tickets', { member: { close: 'send' } })
`

test("the routes' types say what the routes are", async () => {
  const compilerOptions = { rootDir: '/', noEmit: true, typeRoots: [`${REPOSITORY}/node_modules/@types`] }
  const project = createProject({
    'tsconfig.json': JSON.stringify({ extends: `${REPOSITORY}/tsconfig.json`, compilerOptions, include: ['*.mts'] }),
    'routes.mts': SOURCE,
  })
  await expect(runNode(join(REPOSITORY, 'node_modules/typescript/bin/tsc'), '-p', project.root)).resolves.toBe('')
})
