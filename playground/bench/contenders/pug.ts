// Pug pastes `extends` and `include` in at compile time, so the page is written as the one template that they give.
import pug from 'pug'
import type { Contender } from './contender.js'
import { helpers } from './helpers.js'

function compile(source: string): (locals: object) => string {
  return pug.compile(`- const { helpers, controller } = self${source}`, { self: true, compileDebug: false })
}

const page = compile(`
doctype html
html(lang="en")
  head
    title= self.title
  body
    header
      if controller.loggedIn()
        | Welcome, #{controller.currentUser().name}
      else
        a(href="/login") Sign in
    main
      h1= self.title
      table
        tbody
          each event in self.events
            tr
              td
                a(href=helpers.eventPath(event))= event.name
              td= helpers.formatTime(event.time, 'N/A')
              td= helpers.shorten(event.summary, 40)
              td.price= helpers.formatPrice(event.cents)
              td
                if controller.isAttending(event)
                  b Going
                else
                  button Join`)

const tiny = compile(`
p #{controller.currentUser().name} has #{helpers.formatPrice(self.cents)}`)

const loop = (test: string): ReturnType<typeof compile> =>
  compile(`
each value in self.values
  if ${test}
    | #{value},`)
const helper = loop('helpers.isRound(value)')
const method = loop('controller.isLucky(value)')

export const contender: Contender = {
  page: (controller, { title, events }) => page({ helpers, controller, title, events }),
  tiny: (controller, { cents }) => tiny({ helpers, controller, cents }),
  helper: (controller, { values }) => helper({ helpers, controller, values }),
  method: (controller, { values }) => method({ helpers, controller, values }),
}
