import { Controller } from 'unplugin-view-helpers/runtime'

export class ApplicationController extends Controller {
  static {
    this.helper('all', () => ({ year: () => 2030 }))
  }
}
