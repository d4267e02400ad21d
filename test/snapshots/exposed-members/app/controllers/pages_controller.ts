import { Controller } from 'unplugin-view-helpers/runtime'

export class PagesController extends Controller {
  static {
    this.helperMethod('currentUser')
    this.helperAttr('title')
  }

  title = 'Home'

  protected currentUser() {
    return { name: 'Ada' }
  }
}
