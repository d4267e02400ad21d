/** @jsxImportSource @kitajs/html */
// Components are plain functions, so dispatch is the same code as by hand, and is left out.
// So is the form, since JSX can't write `<input … />` with Rails' space.
import { escapeHtml } from '@kitajs/html'
import { eventPath, formatPrice, formatTime, shorten } from '../app/helpers/events_helper.js'
import type { Event, Order } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'
import { customerPath, dollars, itemCount, orderPath } from './formats.js'

function layout(controller: PlainController, title: string, body: JSX.Element): string {
  const page = (
    <html lang="en">
      <head>
        <title safe>{title}</title>
      </head>
      <body>
        <header>
          {controller.loggedIn() ? (
            `Welcome, ${escapeHtml(controller.currentUser().name)}`
          ) : (
            <a href="/login">Sign in</a>
          )}
        </header>
        <main>{body}</main>
      </body>
    </html>
  )
  return `<!DOCTYPE html>${page}`
}

function row(controller: PlainController, event: Event): JSX.Element {
  return (
    <tr>
      <td>
        <a href={eventPath(event)} safe>
          {event.name}
        </a>
      </td>
      <td safe>{formatTime(event.time, 'N/A')}</td>
      <td safe>{shorten(event.summary, 40)}</td>
      <td class="price" safe>
        {formatPrice(event.cents)}
      </td>
      {/* biome-ignore lint/a11y/useButtonType: every contender prints the same markup */}
      <td>{controller.isAttending(event) ? <b>Going</b> : <button>Join</button>}</td>
    </tr>
  )
}

function orderRow(order: Order): JSX.Element {
  return (
    <tr id={`order_${order.id}`} class={order.isPaid ? 'order paid' : 'order'}>
      <td>
        <a class="title" href={orderPath(order)} safe>
          {order.title}
        </a>
      </td>
      <td>
        <a href={customerPath(order.customer)} safe>
          {order.customer.name}
        </a>
      </td>
      <td safe>{shorten(order.note, 40)}</td>
      <td class="total" safe>
        {dollars(order.total)}
      </td>
      <td safe>{itemCount(order.items)}</td>
    </tr>
  )
}

function table(title: string, rows: JSX.Element[]): JSX.Element {
  return (
    <>
      <h1 safe>{title}</h1>
      <table>
        <tbody>{rows}</tbody>
      </table>
    </>
  )
}

export const contender: Pick<Contender, 'list' | 'fragment' | 'page' | 'tiny'> = {
  list: (controller, { title, orders }) => layout(controller, title, table(title, orders.map(orderRow))),
  fragment: (_controller, { order }) =>
    (
      <span id={`order_${order.id}`} safe>
        {itemCount(order.items)}
      </span>
    ) as string,
  page: (controller, { title, events }) =>
    layout(
      controller,
      title,
      table(
        title,
        events.map((event) => row(controller, event)),
      ),
    ),
  tiny: (controller, { cents }) =>
    (<p safe>{`${controller.currentUser().name} has ${formatPrice(cents)}`}</p>) as string,
}
