// Checked by types.slow.test.ts and never run. A line after `@ts-expect-error` must be an error.
import { Controller } from '../../../src/entries/runtime.js'

class NotFound extends Error {
  id = 0
}

class ApplicationController extends Controller {
  static {
    // A base class may name its subclasses' actions.
    this.beforeAction('requireLogin', { except: ['index'] })
  }

  protected requireLogin() {
    return this.redirectTo('/login')
  }
}

export class EventsController extends ApplicationController {
  static {
    this.beforeAction('load', 'requireLogin', 'index', { only: 'show' })
    this.beforeAction((controller) => controller.title.trim(), { except: ['index', 'show'] })
    this.beforeAction('load', function () {
      this.title.trim()
    })
    this.skipBeforeAction('requireLogin', { only: ['index'], raise: false })

    // @ts-expect-error
    this.beforeAction('requireLogn')
    // @ts-expect-error
    this.beforeAction('load', 'title')
    // @ts-expect-error
    this.beforeAction('find')
    // @ts-expect-error
    this.beforeAction('load', { only: [1] })
    // @ts-expect-error
    this.beforeAction('load', { except: 'index', onyl: ['show'] })
    // @ts-expect-error
    this.beforeAction((controller) => controller.titel)
    // @ts-expect-error
    this.skipBeforeAction('requireLogn')
    // @ts-expect-error
    this.beforeAction()

    this.beforeAction('load', {
      if: 'requireLogin',
      unless: ['load', (controller) => controller.actionName === 'show'],
    })
    this.skipBeforeAction('load', { if: (controller) => controller.title })
    // @ts-expect-error
    this.beforeAction('load', { if: 'signedIn' })
    // @ts-expect-error
    this.beforeAction('load', { unless: ['load', 'signedIn'] })
    // @ts-expect-error
    this.beforeAction('load', { if: true })

    this.rescueFrom(NotFound, 'notFound')
    this.rescueFrom(RangeError, TypeError, 'index')
    this.rescueFrom([RangeError, NotFound], (error) => error.message)
    this.rescueFrom(NotFound, function (error) {
      return this.title + error.id
    })
    // @ts-expect-error
    this.rescueFrom(NotFound, 'notFond')
    // @ts-expect-error
    this.rescueFrom(TypeError, 'notFound')
    // @ts-expect-error
    this.rescueFrom(TypeError, (error) => error.id)
    // @ts-expect-error
    this.rescueFrom('notFound')
  }

  title = ''

  index() {}

  show() {
    return this.load()
  }

  protected find(id: number) {
    return id
  }

  private async load() {}

  protected notFound(error: NotFound) {
    return this.render('missing', { id: error.id })
  }
}

function Audited<Base extends typeof Controller>(base: Base) {
  return class extends base {
    static {
      this.beforeAction('audit', { only: ['create'] })
    }

    audit() {}
  }
}

export const audited: unknown = Audited(Controller)

// A controller's own members of these names need match nothing, and need no `override`.
export class LegacyController extends Controller {
  protected static beforeAction = ['first']
  static skipBeforeAction(count: number): number {
    return count + this.beforeAction.length
  }

  private static rescueFrom = new Map<string, string>()
  static rescuers = this.rescueFrom.size

  beforeAction = 1
}

// @ts-expect-error
Map.beforeAction('clear')
