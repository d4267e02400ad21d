/** @jsxImportSource @kitajs/html */
// Components are plain functions, so dispatch is the same code as by hand, and is left out.
import { escapeHtml } from '@kitajs/html'
import { eventPath, formatPrice, formatTime, shorten } from '../app/helpers/events_helper.js'
import type { Event } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'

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

export const contender: Pick<Contender, 'page' | 'tiny'> = {
  page: (controller, { title, events }) =>
    layout(
      controller,
      title,
      <>
        <h1 safe>{title}</h1>
        <table>
          <tbody>{events.map((event) => row(controller, event))}</tbody>
        </table>
      </>,
    ),
  tiny: (controller, { cents }) =>
    (<p safe>{`${controller.currentUser().name} has ${formatPrice(cents)}`}</p>) as string,
}
