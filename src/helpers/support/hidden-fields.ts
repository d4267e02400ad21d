// What a form carries besides its visible fields: the method override and the CSRF token.
import type { View } from '../../runtime/view.js'
import { attribute } from './attributes.js'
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

/** `form` is the id of the form that it belongs to, where it stands outside that. */
export function hiddenInput(name: unknown, value: unknown, form?: unknown): string {
  const attributes = attribute('name', name) + attribute('value', value) + attribute('form', form)
  return `<input type="hidden"${attributes} autocomplete="off" />`
}

function newSubmission(method: string): Submission {
  if (method === 'get' || method === 'post') return { method, override: '' }
  return { method: 'post', override: inOnePiece(hiddenInput('_method', method)) }
}

/** V8 keeps joined text as its pieces until a character is read. Text that many pages print is better joined once. */
export function inOnePiece(text: string): string {
  text.charCodeAt(0)
  return text
}

const SUBMISSIONS: ReadonlyMap<unknown, Submission> = new Map(
  ['get', 'post', 'patch', 'put', 'delete'].map((verb) => [verb, newSubmission(verb)]),
)

export function submissionOf(method: unknown): Submission {
  return SUBMISSIONS.get(method) ?? newSubmission(textOf(method).toLowerCase() || 'post')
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
