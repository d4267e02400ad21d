// Checked by the types test and never run. A line after `@ts-expect-error` must be an error.
import { Controller } from '../../../src/entries/runtime.js'

export class Localized extends Controller {
  static {
    this.localizeWith('preferences')
    this.localizeWith('nothing')
    this.localizeWith((controller) => ({ locale: controller.params.locale }))
    // @ts-expect-error
    this.localizeWith('prefernces')
    // @ts-expect-error
    this.localizeWith('later')
    // @ts-expect-error
    this.localizeWith('language')
    // @ts-expect-error
    this.localizeWith(async () => ({ locale: 'de' }))
  }

  protected preferences() {
    return { locale: 'de', timeZone: null, name: 'Ann' }
  }

  nothing(): { currency: string } | undefined {
    return undefined
  }

  async later() {
    return { locale: 'de' }
  }

  language() {
    return 'de'
  }
}

export class WithItsOwn extends Controller {
  static localizeWith = 'gettext'
}
