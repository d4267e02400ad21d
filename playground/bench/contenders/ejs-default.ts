// The very templates of app/views, with EJS's default options and its cache on. Helpers are locals, as in Express.
// EJS has no standard helpers, so its order pages are plain markup.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ejs from 'ejs'
import type { Event } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'
import { helpers } from './helpers.js'
import { FORM, FRAGMENT, LIST } from './order-templates.js'

const { eventPath, formatPrice, formatTime, isRound, shorten } = helpers
// An include from `root` spares EJS the look at the disk that a relative one takes on every call.
const root = resolve('app/views')

function compile(name: string): (locals: object) => string {
  const filename = `${root}/${name}.ejs`
  return ejs.compile(readFileSync(filename, 'utf8'), { cache: true, filename, root })
}

const layout = compile('layouts/application')
const index = compile('events/index')
const list = ejs.compile(LIST, {})
const form = ejs.compile(FORM, {})
const fragment = ejs.compile(FRAGMENT, {})
const tiny = compile('events/tiny')
const helper = compile('dispatch/helper')
const method = compile('dispatch/method')

function inLayout(controller: PlainController, title: string, body: string): string {
  return layout({ title, body, loggedIn: () => controller.loggedIn(), currentUser: () => controller.currentUser() })
}

export const contender: Contender = {
  list: (controller, { title, orders }) => inLayout(controller, title, list({ helpers, title, orders })),
  form: (_controller, { order, statuses }) => form({ helpers, order, statuses }),
  fragment: (_controller, { order }) => fragment({ helpers, order }),
  page(controller, { title, events }) {
    const isAttending = (event: Event): boolean => controller.isAttending(event)
    const body = index({ title, events, eventPath, formatPrice, formatTime, shorten, isAttending })
    return inLayout(controller, title, body)
  },
  tiny: (controller, { cents }) => tiny({ cents, formatPrice, currentUser: () => controller.currentUser() }),
  helper: (_controller, { values }) => helper({ values, isRound }),
  method: (controller, { values }) => method({ values, isLucky: (value: number) => controller.isLucky(value) }),
}
