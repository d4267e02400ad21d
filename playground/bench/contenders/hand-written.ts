// Template literals and direct calls, with every value escaped.
import { isRound } from '../app/helpers/dispatch_helper.js'
import { eventPath, formatPrice, formatTime, shorten } from '../app/helpers/events_helper.js'
import type { Event, Order } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'
import { customerPath, dollars, itemCount, orderPath } from './formats.js'

function escapeMatches(text: string): string {
  const markup = /[&<>"']/g
  let result = ''
  let copied = 0
  if (text.length > 12) text.charCodeAt(0)
  while (markup.test(text)) {
    const index = markup.lastIndex - 1
    const code = text.charCodeAt(index)
    result += text.slice(copied, index)
    result += code === 38 ? '&amp;' : code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 34 ? '&#34;' : '&#39;'
    copied = index + 1
  }
  return copied ? result + text.slice(copied) : text
}

/** The same method as the package's: a loop for short text and a regular expression for the rest. */
function escaped(value: unknown): string {
  if (typeof value === 'number') return `${value}`
  const text = typeof value === 'string' ? value : String(value ?? '')
  if (text.length > 12) return escapeMatches(text)
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code <= 62 && (code === 38 || code === 60 || code === 62 || code === 34 || code === 39))
      return escapeMatches(text)
  }
  return text
}

function layout(controller: PlainController, title: string, body: string): string {
  const header = controller.loggedIn()
    ? `Welcome, ${escaped(controller.currentUser().name)}`
    : '<a href="/login">Sign in</a>'
  return `<!DOCTYPE html><html lang="en"><head><title>${escaped(title)}</title></head><body><header>${header}</header><main>${body}</main></body></html>`
}

function row(controller: PlainController, event: Event): string {
  return `<tr><td><a href="${escaped(eventPath(event))}">${escaped(event.name)}</a></td><td>${escaped(formatTime(event.time, 'N/A'))}</td><td>${escaped(shorten(event.summary, 40))}</td><td class="price">${escaped(formatPrice(event.cents))}</td><td>${controller.isAttending(event) ? '<b>Going</b>' : '<button>Join</button>'}</td></tr>`
}

function orderRow(order: Order): string {
  return `<tr id="order_${escaped(order.id)}" class="${order.isPaid ? 'order paid' : 'order'}"><td><a class="title" href="${escaped(orderPath(order))}">${escaped(order.title)}</a></td><td><a href="${escaped(customerPath(order.customer))}">${escaped(order.customer.name)}</a></td><td>${escaped(shorten(order.note, 40))}</td><td class="total">${escaped(dollars(order.total))}</td><td>${escaped(itemCount(order.items))}</td></tr>`
}

function orderForm(order: Order, statuses: string[]): string {
  let options = ''
  for (const status of statuses) {
    const text = escaped(status)
    options += `${options && '\n'}<option${status === order.status ? ' selected="selected"' : ''} value="${text}">${text}</option>`
  }
  return `<form action="${escaped(orderPath(order))}" accept-charset="UTF-8" method="post"><input type="hidden" name="_method" value="patch" autocomplete="off" />
<p><label for="order_title">Title</label><input required="required" type="text" value="${escaped(order.title)}" name="order[title]" id="order_title" /></p>
<p><label for="order_email">Email</label><input type="email" value="${escaped(order.email)}" name="order[email]" id="order_email" /></p>
<p><label for="order_items">Items</label><input min="1" type="number" value="${escaped(order.items)}" name="order[items]" id="order_items" /></p>
<p><label for="order_note">Note</label><textarea rows="4" name="order[note]" id="order_note">
${escaped(order.note)}</textarea></p>
<p><label for="order_status">Status</label><select name="order[status]" id="order_status">${options}</select></p>
<p><label for="order_isPaid">Paid</label><input name="order[isPaid]" type="hidden" value="0" autocomplete="off" /><input type="checkbox" value="1"${order.isPaid ? ' checked="checked"' : ''} name="order[isPaid]" id="order_isPaid" /></p>
<input type="submit" name="commit" value="Save" data-disable-with="Save" />
</form>`
}

function isNearlyRound(value: number): boolean {
  return isRound(value + 1)
}

export const contender: Contender = {
  list(controller, { title, orders }) {
    let rows = ''
    for (const order of orders) rows += orderRow(order)
    return layout(controller, title, `<h1>${escaped(title)}</h1><table><tbody>${rows}</tbody></table>`)
  },
  form: (_controller, { order, statuses }) => orderForm(order, statuses),
  fragment: (_controller, { order }) =>
    `<span id="order_${escaped(order.id)}">${escaped(itemCount(order.items))}</span>`,
  page(controller, { title, events }) {
    let rows = ''
    for (const event of events) rows += row(controller, event)
    return layout(controller, title, `<h1>${escaped(title)}</h1><table><tbody>${rows}</tbody></table>`)
  },
  tiny: (controller, { cents }) =>
    `<p>${escaped(controller.currentUser().name)} has ${escaped(formatPrice(cents))}</p>`,
  helper(_controller, { values }) {
    let text = ''
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as number
      if (isRound(value)) text += `${escaped(value)},`
    }
    return text
  },
  method(controller, { values }) {
    let text = ''
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as number
      if (controller.isLucky(value)) text += `${escaped(value)},`
    }
    return text
  },
  nested(_controller, { values }) {
    let text = ''
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as number
      if (isNearlyRound(value)) text += `${escaped(value)},`
    }
    return text
  },
}
