// `localizeWith` only notes its argument. It is called when a helper first needs the answer, so after the callbacks that
// load the visitor, and the answer is kept with the controller, which belongs to one request.
import * as errors from '../diagnostics/run-time/formatting.js'
import type { Controller } from './controller.js'

/** The defaults of the number, time, text and form helpers for one request. */
export interface Localization {
  /** Such as `'de-CH'`. */
  locale?: string | undefined
  /** Such as `'Europe/Zurich'`. */
  timeZone?: string | undefined
  /** Such as `'CHF'`. */
  currency?: string | undefined
}

const SETTINGS = ['locale', 'timeZone', 'currency'] as const

/** While no class has called `localizeWith`, a specialised call need not ask for a request's settings. */
export const localizing = { isUsed: false }

const localizers = /* @__PURE__ */ new WeakMap<object, unknown>()
const byController = /* @__PURE__ */ new WeakMap<object, Localization | undefined>()

export function localizeWith(this: object, localizer: unknown): void {
  localizers.set(this, localizer)
  localizing.isUsed = true
}

function checked(given: unknown): Localization | undefined {
  if (!given) return undefined
  // Nobody else will wait for it, and an unhandled rejection would end the process.
  if (given instanceof Promise) given.catch(() => {})
  const isMisspelt =
    typeof given === 'object' && !('timeZone' in given) && ('timezone' in given || 'time_zone' in given)
  if (typeof given !== 'object' || given instanceof Promise || isMisspelt) errors.badLocalization(given)
  const localization: Localization = {}
  for (const name of SETTINGS) {
    const value = (given as Record<string, unknown>)[name] || undefined
    if (value !== undefined && typeof value !== 'string') errors.badLocalization(given)
    localization[name] = value
  }
  return localization
}

function localize(controller: Controller): Localization | undefined {
  let owner: object | null = controller.constructor
  while (owner && !localizers.has(owner)) owner = Object.getPrototypeOf(owner)
  if (!owner) return undefined
  const localizer = localizers.get(owner)
  const method: unknown = typeof localizer === 'string' ? Reflect.get(controller, localizer) : localizer
  return typeof method === 'function' ? checked(method.call(controller, controller)) : errors.badLocalizer(localizer)
}

function localizationFor(controller: Controller): Localization | undefined {
  if (byController.has(controller)) return byController.get(controller)
  // The method may call a helper itself, which then has no defaults.
  byController.set(controller, undefined)
  try {
    byController.set(controller, localize(controller))
  } catch (error) {
    byController.delete(controller)
    throw error
  }
  return byController.get(controller)
}

/** The settings of the request that a helper's `this` belongs to. */
export function localizationOf(view: unknown): Localization | undefined {
  const controller = localizing.isUsed && (view as { controller?: Controller } | undefined)?.controller
  return controller ? localizationFor(controller) : undefined
}

type Given = { [Name in keyof Localization]?: string | null | undefined } | null | undefined

/** Unlike `keyof`, indexing sees private and protected methods. TypeScript's error quotes what the class lacks. */
type ClassWith<Instance, Name extends string> = { prototype: Instance } & NoInfer<
  string extends Name
    ? unknown
    : (Instance & Record<string, unknown>)[Name] extends (controller: Instance) => Given
      ? unknown
      : Record<`a method named ${Name} that returns { locale, timeZone, currency }`, unknown>
>

// As with `beforeAction`, this lets a subclass have a static member of its own with the name.
declare global {
  interface Function {
    /**
     * Names a method, or takes a function, that gives `{ locale, timeZone, currency }` once for each request. They are
     * the defaults of the number, time, text and form helpers, in this controller and its descendants.
     *
     * @example
     * static { this.localizeWith('preferences') }
     * preferences() { return { locale: this.user.locale, timeZone: this.user.timeZone } }
     */
    localizeWith<Instance extends Controller, const Name extends string = string>(
      this: ClassWith<Instance, Name>,
      localizer: Name | ((this: Instance, controller: Instance) => Given),
    ): void
  }
}
