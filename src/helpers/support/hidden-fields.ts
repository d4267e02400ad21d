// What a form carries besides its visible fields: the method override and the CSRF token.
import type { SafeHtml } from '../../runtime/safe-html.js'
import type { View } from '../../runtime/view.js'
import { type Attributes, joined, voidElement } from './attributes.js'
import { isBlock, textOf } from './values.js'

type Verb = 'get' | 'post' | 'patch' | 'put' | 'delete'
export type HttpMethod = Verb | Uppercase<Verb>

export interface SubmissionOptions {
  /** Any but `get` and `post` is sent as a POST with a `_method` field. */
  method?: HttpMethod
  /** A token in place of the one that the app's `csrfToken` gives, or `false` for none. */
  authenticityToken?: string | boolean
}

export function hiddenInput(name: unknown, value: unknown, attributes?: Attributes): SafeHtml {
  return voidElement('input', { type: 'hidden', name, value, autocomplete: 'off', ...attributes })
}

/** The app may define a hook as a helper, a `helperMethod` or a `helperAttr`. */
function hook(view: View | undefined, name: 'csrfToken' | 'csrfParam'): unknown {
  const value: unknown = view && Reflect.get(view, name)
  return isBlock(value) ? value.call(view) : value
}

export function csrfOf(view: View, given: string | boolean = true): { param: unknown; token: unknown } | undefined {
  const token = given === true ? hook(view, 'csrfToken') : given
  return token ? { param: hook(view, 'csrfParam') ?? 'authenticity_token', token } : undefined
}

/** The method that a browser can send, and the hidden fields that say the rest. */
export function submission(
  view: View,
  options: SubmissionOptions,
): { method: 'get' | 'post'; override: SafeHtml; token: SafeHtml } {
  const method = textOf(options.method).toLowerCase() || 'post'
  const csrf = method === 'get' ? undefined : csrfOf(view, options.authenticityToken ?? true)
  return {
    method: method === 'get' ? 'get' : 'post',
    override: method === 'get' || method === 'post' ? joined([]) : hiddenInput('_method', method),
    token: csrf ? hiddenInput(csrf.param, csrf.token) : joined([]),
  }
}
