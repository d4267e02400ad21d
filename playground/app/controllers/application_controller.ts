import { Controller } from 'unplugin-view-helpers/runtime'
import type { User } from '../models/user.js'
import { routes } from '../routes.js'

// A method that returns a page has no return type: the views' locals are inferred from what `render` returns.
export class ApplicationController extends Controller {
  static override routes = routes

  static {
    this.helper('formatted_time')
    this.helperMethod('currentUser', 'csrfToken', 'takeNotice')
  }

  protected currentUser(): User | undefined {
    return this.request.session.user
  }

  protected loggedIn(): boolean {
    return this.currentUser() !== undefined
  }

  /** `formWith` and `buttonTo` put this in each form. */
  protected csrfToken(): string {
    return this.request.session.csrfToken
  }

  protected takeNotice(): string | undefined {
    const { notice } = this.request.session
    this.request.session.notice = undefined
    return notice
  }

  protected requireSignIn(): undefined {
    if (!this.loggedIn()) this.redirectWithNotice(this.helpers.sessionPath(), 'Sign in to join an event.')
  }

  protected redirectWithNotice(path: string, notice: string): undefined {
    this.request.session.notice = notice
    return this.redirectTo(path, 303)
  }

  protected refuse(status: number, title: string, advice: string) {
    this.response.status = status
    return this.render('errors/show', { title, advice }, { layout: 'application' })
  }

  protected notFound() {
    return this.refuse(404, 'Nothing here', 'The page has moved, or the event was called off.')
  }
}
