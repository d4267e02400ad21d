import { defineRoutes, resource, resources } from 'unplugin-view-helpers/runtime'

export const routes = defineRoutes({
  root: '/',
  ...resources(
    'events',
    { only: ['show'] },
    resource('attendance', { only: ['create', 'destroy'] }),
    resource('calendar', { only: ['show'] }),
  ),
  ...resource('session', { only: ['new', 'create', 'destroy'] }),
  admin: defineRoutes({
    ...resources('events', { except: ['show'] }),
    ...resource('dashboard', { only: ['show'] }),
  }).mount('/admin'),
})
