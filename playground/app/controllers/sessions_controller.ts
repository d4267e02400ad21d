import * as z from 'zod'
import { users } from '../models/user.js'
import { ApplicationController } from './application_controller.js'

const SignIn = z.object({ user: z.coerce.number() })

export class SessionsController extends ApplicationController {
  static {
    this.helperAttr('users')
  }

  protected users = users

  /** It returns nothing, so the adapter renders `sessions/new.ejs`. */
  new(): void {}

  async create(): Promise<undefined> {
    const { data } = await this.readForm(SignIn)
    const user = users.find(({ id }) => id === data?.user)
    if (!user) return this.redirectWithNotice(this.helpers.newSessionPath(), 'Choose one of these people.')
    this.request.session.userId = user.id
    return this.redirectWithNotice(this.helpers.rootPath(), `Signed in as ${user.name}.`)
  }

  destroy(): undefined {
    this.request.session.userId = null
    return this.redirectWithNotice(this.helpers.rootPath(), 'Signed out.')
  }
}
