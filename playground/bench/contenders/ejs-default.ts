// The very templates of app/views, with EJS's default options and its cache on. Helpers are locals, as in Express.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ejs from 'ejs'
import type { Event } from '../app/models.js'
import type { Contender } from './contender.js'
import { helpers } from './helpers.js'

const { eventPath, formatPrice, formatTime, isRound, shorten } = helpers
// An include from `root` spares EJS the look at the disk that a relative one takes on every call.
const root = resolve('app/views')

function compile(name: string): (locals: object) => string {
  const filename = `${root}/${name}.ejs`
  return ejs.compile(readFileSync(filename, 'utf8'), { cache: true, filename, root })
}

const layout = compile('layouts/application')
const index = compile('events/index')
const tiny = compile('events/tiny')
const helper = compile('dispatch/helper')
const method = compile('dispatch/method')

export const contender: Contender = {
  page(controller, { title, events }) {
    const isAttending = (event: Event): boolean => controller.isAttending(event)
    const body = index({ title, events, eventPath, formatPrice, formatTime, shorten, isAttending })
    return layout({ title, body, loggedIn: () => controller.loggedIn(), currentUser: () => controller.currentUser() })
  },
  tiny: (controller, { cents }) => tiny({ cents, formatPrice, currentUser: () => controller.currentUser() }),
  helper: (_controller, { values }) => helper({ values, isRound }),
  method: (controller, { values }) => method({ values, isLucky: (value: number) => controller.isLucky(value) }),
}
