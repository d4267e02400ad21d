import { defineRoutes } from 'unplugin-view-helpers/runtime'

export const paths = {
  events: '/',
  event: '/events/:id',
  attendance: '/events/:id/attendance',
  calendar: '/events/:id/calendar',
  session: '/session',
} as const

export const adminPaths = {
  events: '/events',
  newEvent: '/events/new',
  event: '/events/:id',
  editEvent: '/events/:id/edit',
} as const

export const routes = defineRoutes({ ...paths, admin: defineRoutes(adminPaths).mount('/admin') })
