// What a form carries besides its visible fields: the method override and the CSRF token.
import type { View } from '../../runtime/view.js'
import { attribute } from './attributes.js'
import { memoize } from './memoize.js'
import { textOf } from './values.js'
import { viewSetting } from './view-settings.js'

type Verb = 'get' | 'post' | 'patch' | 'put' | 'delete'
export type HttpMethod = Verb | Uppercase<Verb>

export interface SubmissionOptions {
  /** Any but `get` and `post` is sent as a POST with a `_method` field. */
  method?: HttpMethod
  /** A token in place of the one that the app's `csrfToken` gives, or `false` for none. */
  authenticityToken?: string | boolean
}

interface Submission {
  /** The method that a browser can send. */
  method: 'get' | 'post'
  /** The hidden field that names any other method, as markup. */
  override: string
}

export function hiddenInput(name: unknown, value: unknown): string {
  return `<input type="hidden"${attribute('name', name)}${attribute('value', value)} autocomplete="off" />`
}

const submissions = memoize((written): Submission => {
  const method = written.toLowerCase() || 'post'
  if (method === 'get' || method === 'post') return { method, override: '' }
  const override = hiddenInput('_method', method)
  // Reading a character makes V8 join the pieces now, and not once for each page.
  override.charCodeAt(0)
  return { method: 'post', override }
})

export function submissionOf(method: unknown): Submission {
  return submissions(textOf(method))
}

export function csrfOf(view: View, given?: string | boolean | null): { param: unknown; token: unknown } | undefined {
  const token = (given ?? true) === true ? viewSetting(view, 'csrfToken') : given
  return token ? { param: viewSetting(view, 'csrfParam') ?? 'authenticity_token', token } : undefined
}

/** The hidden field with the CSRF token, as markup. A GET has none, since its fields end up in the URL. */
export function tokenInput(view: View, { method }: Submission, given: string | boolean | undefined): string {
  const csrf = method === 'get' ? undefined : csrfOf(view, given)
  return csrf ? hiddenInput(csrf.param, csrf.token) : ''
}
