// Template literals and direct calls, with every value escaped.
import { isRound } from '../app/helpers/dispatch_helper.js'
import { eventPath, formatPrice, formatTime, shorten } from '../app/helpers/events_helper.js'
import type { Event } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'

/** The same method as the package's, which beat a plain loop and `replace`. */
function escaped(value: unknown): string {
  if (typeof value === 'number') return `${value}`
  const text = typeof value === 'string' ? value : String(value ?? '')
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

function layout(controller: PlainController, title: string, body: string): string {
  const header = controller.loggedIn()
    ? `Welcome, ${escaped(controller.currentUser().name)}`
    : '<a href="/login">Sign in</a>'
  return `<!DOCTYPE html><html lang="en"><head><title>${escaped(title)}</title></head><body><header>${header}</header><main>${body}</main></body></html>`
}

function row(controller: PlainController, event: Event): string {
  return `<tr><td><a href="${escaped(eventPath(event))}">${escaped(event.name)}</a></td><td>${escaped(formatTime(event.time, 'N/A'))}</td><td>${escaped(shorten(event.summary, 40))}</td><td class="price">${escaped(formatPrice(event.cents))}</td><td>${controller.isAttending(event) ? '<b>Going</b>' : '<button>Join</button>'}</td></tr>`
}

function isNearlyRound(value: number): boolean {
  return isRound(value + 1)
}

export const contender: Contender = {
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
