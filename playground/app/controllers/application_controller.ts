import { csrfSync } from 'csrf-sync'
import { Controller } from 'unplugin-view-helpers/runtime'
import { TIME_ZONE } from '../models/event.js'
import { NoSuchEvent } from '../models/events.js'
import { type User, users } from '../models/user.js'
import { routes } from '../routes.js'

declare module 'express-session' {
  interface SessionData {
    /** `null` after signing out. */
    userId: number | null
    /** A message for the next page. */
    notice: string | undefined
  }
}

const csrf = csrfSync({ getTokenFromRequest: (request) => request.body?.authenticity_token })

// A method that returns a page has no return type: the views' locals are inferred from what `render` returns.
export class ApplicationController extends Controller {
  static override routes = routes

  static {
    this.helper('formatted_time')
    this.helperMethod('currentUser', 'csrfToken', 'takeNotice')
    this.localizeWith('preferences')
    this.beforeAction('verifyToken', { unless: ({ request }) => ['GET', 'HEAD'].includes(request.method) })
    this.rescueFrom(NoSuchEvent, 'notFound')
  }

  notFound() {
    return this.refuse(404, 'Nothing here', 'The page has moved, or the event was called off.')
  }

  /** A first visit is signed in, so that there is everything to see. */
  protected currentUser(): User | undefined {
    const { userId = 1 } = this.request.session
    return users.find(({ id }) => id === userId)
  }

  protected preferences() {
    return { locale: this.currentUser()?.locale, timeZone: TIME_ZONE, currency: 'USD' }
  }

  /** `formWith` and `buttonTo` put this in each form. */
  protected csrfToken(): string {
    return csrf.generateToken(this.request)
  }

  protected verifyToken() {
    if (csrf.isRequestValid(this.request)) return
    return this.refuse(403, 'That form has expired', 'Go back, reload the page and send it again.')
  }

  protected takeNotice(): string | undefined {
    const { notice } = this.request.session
    this.request.session.notice = undefined
    return notice
  }

  protected redirectWithNotice(path: string, notice: string): undefined {
    this.request.session.notice = notice
    return this.redirectTo(path, 303)
  }

  protected refuse(status: number, title: string, advice: string) {
    return this.render('errors/show', { title, advice }, { layout: 'application', status })
  }
}
