// Pug pastes `extends` and `include` in at compile time, so the page is written as the one template that they give.
import pug from 'pug'
import type { Contender } from './contender.js'
import { formMarkup } from './form-markup.js'
import { helpers } from './helpers.js'

function compile(source: string): (locals: object) => string {
  return pug.compile(`- const { helpers, controller } = self${source}`, { self: true, compileDebug: false })
}

const TABLE_IN_LAYOUT = `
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
        tbody`

const list = compile(`${TABLE_IN_LAYOUT}
          each order in self.orders
            | <tr id="order_#{order.id}" class="!{order.isPaid ? 'order paid' : 'order'}">
            td
              a(class="title" href=helpers.orderPath(order))= order.title
            td
              a(href=helpers.customerPath(order.customer))= order.customer.name
            td= helpers.shorten(order.note, 40)
            td.total= helpers.dollars(order.total)
            td= helpers.itemCount(order.items)
            | </tr>`)

// As lines of text, since Pug's own tags order and close attributes in another way than Rails does.
const formLines = formMarkup({
  action: '#{helpers.orderPath(order)}',
  field: (name) => `#{order.${name}}`,
  ifPaid: (text) => `!{order.isPaid ? '${text}' : ''}`,
  options: '#[+options]',
})
const form = compile(`
- const { order, statuses } = self
mixin options
  each status, index in statuses
    | !{index ? '\\n' : ''}<option!{status === order.status ? ' selected="selected"' : ''} value="#{status}">#{status}</option>
${formLines.replace(/^/gm, '| ')}`)

const fragment = compile(`
| <span id="order_#{self.order.id}">#{helpers.itemCount(self.order.items)}</span>`)

const page = compile(`${TABLE_IN_LAYOUT}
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
  list: (controller, { title, orders }) => list({ helpers, controller, title, orders }),
  form: (controller, { order, statuses }) => form({ helpers, controller, order, statuses }),
  fragment: (controller, { order }) => fragment({ helpers, controller, order }),
  page: (controller, { title, events }) => page({ helpers, controller, title, events }),
  tiny: (controller, { cents }) => tiny({ helpers, controller, cents }),
  helper: (controller, { values }) => helper({ helpers, controller, values }),
  method: (controller, { values }) => method({ helpers, controller, values }),
}
