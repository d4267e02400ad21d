// The pages for tuned EJS and for Eta, which both read their locals from `it`. The partial is a compiled function.
import type { Contender } from './contender.js'
import { helpers } from './helpers.js'
import { FORM, FRAGMENT, LIST } from './order-templates.js'

type Compile = (source: string) => (locals: object) => string

/** `rawTag` opens a tag that prints without escaping. */
export function explicitContender(compile: Compile, rawTag: string): Contender {
  const template = (...lines: string[]): ReturnType<Compile> => compile(lines.join(''))
  const loop = (test: string): ReturnType<Compile> =>
    template(
      '<% const { helpers, controller, values } = it; for (let index = 0; index < values.length; index++) { %>',
      `<% const value = values[index]; if (${test}) { %><%= value %>,<% } } %>`,
    )

  const layout = template(
    '<!DOCTYPE html><html lang="en"><head><title><%= it.title %></title></head><body><header>',
    '<% if (it.controller.loggedIn()) { %>Welcome, <%= it.controller.currentUser().name %>',
    `<% } else { %><a href="/login">Sign in</a><% } %></header><main>${rawTag} it.body %></main></body></html>`,
  )
  const index = template(
    '<% const { helpers, controller, row } = it; %><h1><%= it.title %></h1><table><tbody>',
    `<% for (const event of it.events) { %>${rawTag} row({ helpers, controller, event }) %><% } %></tbody></table>`,
  )
  const row = template(
    '<% const { helpers, controller, event } = it; %>',
    '<tr><td><a href="<%= helpers.eventPath(event) %>"><%= event.name %></a></td>',
    `<td><%= helpers.formatTime(event.time, 'N/A') %></td>`,
    '<td><%= helpers.shorten(event.summary, 40) %></td>',
    '<td class="price"><%= helpers.formatPrice(event.cents) %></td>',
    '<td><% if (controller.isAttending(event)) { %><b>Going</b><% } else { %><button>Join</button><% } %></td></tr>',
  )
  const list = template('<% const { helpers, title, orders } = it; %>', LIST)
  const form = template('<% const { helpers, order, statuses } = it; %>', FORM)
  const fragment = template('<% const { helpers, order } = it; %>', FRAGMENT)
  const tiny = template('<p><%= it.controller.currentUser().name %> has <%= it.helpers.formatPrice(it.cents) %></p>')
  const helper = loop('helpers.isRound(value)')
  const method = loop('controller.isLucky(value)')

  return {
    list: (controller, { title, orders }) => layout({ controller, title, body: list({ helpers, title, orders }) }),
    form: (_controller, { order, statuses }) => form({ helpers, order, statuses }),
    fragment: (_controller, { order }) => fragment({ helpers, order }),
    page: (controller, { title, events }) =>
      layout({ controller, title, body: index({ helpers, controller, row, title, events }) }),
    tiny: (controller, { cents }) => tiny({ helpers, controller, cents }),
    helper: (controller, { values }) => helper({ helpers, controller, values }),
    method: (controller, { values }) => method({ helpers, controller, values }),
  }
}
