// Checked by types.slow.test.ts and never run. A line after `@ts-expect-error` must be an error.
import { Controller, defineRoutes, type RouteHelpers } from '../../../src/entries/runtime.js'

const blog = defineRoutes({ post: '/posts/:slug' })

export class Parent extends Controller {
  static routes = defineRoutes({
    events: '/events',
    event: '/events/:id',
    comment: '/events/:event_id/comments/:id.json',
    archive: '/archive/:year?',
    file: '/files/*path',
    blog: blog.mount('/blog'),
    local: blog.mount('/:locale'),
  })
}

export class Child extends Parent {
  static routes = defineRoutes({ users: '/users', computed: `/${Math.random()}`.trim() })
}

interface Event {
  id: number
  name: string
}

export function calls(h: RouteHelpers<typeof Parent.routes>, child: RouteHelpers<typeof Child.routes>, event: Event) {
  const paths: string[] = [
    h.eventsPath(),
    h.eventsUrl({ page: 2, tags: ['a'] }),
    h.eventPath(1),
    h.eventPath(event as Partial<Event>),
    h.eventPath(event, { anchor: 'map' }),
    h.eventPath({ id: 1, name: 'Launch' }),
    h.eventPath({ toParam: () => 'launch' }),
    h.commentPath(event, 2),
    h.commentPath({ event_id: 1, id: 2 }, { page: 1 }),
    h.archivePath(),
    h.archivePath(2020),
    h.archivePath({ page: 2 }),
    h.filePath(['a', 'b']),
    h.blog.postPath({ slug: 'hello' }),
    h.local.postUrl('fr', 'salut'),
    child.usersPath(),
    child.computedPath(1),
  ]
  // @ts-expect-error
  h.eventPath()
  // @ts-expect-error
  h.eventPath(undefined)
  // @ts-expect-error
  h.eventPath(true)
  // @ts-expect-error
  h.eventPath({ name: 'Launch' })
  // @ts-expect-error
  h.eventsPath(1)
  // @ts-expect-error
  h.commentPath(event)
  // @ts-expect-error
  h.local.postPath('fr')
  // @ts-expect-error
  h.usersPath()
  // @ts-expect-error
  h.blogPath()
  // @ts-expect-error
  defineRoutes({ blog })
  return paths
}
