import { fail } from '../diagnostics/fail.js'
import type { SafeHtml } from '../runtime/safe-html.js'
import type { View } from '../runtime/view.js'
import { FormBuilder } from './builder/form-builder.js'
import type { FormSubject } from './builder/subject.js'
import { type Attributes, element, joined, voidElement } from './support/attributes.js'
import { csrfOf, type SubmissionOptions, submission } from './support/hidden-fields.js'
import { camelCase, pluralOf, snakeCase } from './support/inflections.js'
import { isPersisted, modelNameOf } from './support/model.js'
import { type Url, withSafeUrls } from './support/safe-url.js'
import { afterBlock, isBlock, type Rendered } from './support/values.js'

export interface FormOptions<Model extends object = object> extends FormSubject<Model>, SubmissionOptions {
  /** Where the form is sent. By default `eventPath(model)` for a saved event and `eventsPath()` for a new one. */
  url?: Url
  /** Sends the form as `multipart/form-data`. The builder's `fileField` turns it on. */
  multipart?: boolean
  /** `false` writes `data-remote`, for a script such as Rails' UJS to act on. @default true */
  local?: boolean
  id?: string
  class?: unknown
  data?: Record<string, unknown>
  /** The form's other attributes. */
  html?: Attributes
}

function urlOf(view: View, model: object, name: string | undefined): unknown {
  if (!name) {
    fail('form-without-url', "formWith can't tell where this record is sent. Give it a url, or a scope with a route.")
  }
  const saved = isPersisted(model)
  const helper = `${camelCase(saved ? snakeCase(name) : pluralOf(snakeCase(name)))}Path`
  const path: unknown = Reflect.get(view, helper)
  if (!isBlock(path)) {
    fail('form-without-url', `formWith looked for ${helper}, which is no helper. Define that route, or give it a url.`)
  }
  return saved ? path.call(view, model) : path.call(view)
}

/**
 * A form, whose block gets a builder that reads the record. A saved record is sent with PATCH. The form carries the
 * token that the app's `csrfToken` helper gives, if it has one.
 *
 * @example
 * <%= formWith({ model: event, scope: 'event' }, (form) => { %>
 *   <%= form.label('title') %> <%= form.textField('title') %>
 *   <%= form.submit() %>
 * <% }) %>
 */
export function formWith<Model extends object = object, Result = unknown>(
  this: View,
  options: FormOptions<Model>,
  block: (form: FormBuilder<Model>) => Result,
): Rendered<Result> {
  if (!isBlock(block)) {
    fail('form-without-block', 'formWith takes its options and then a block: formWith({ url }, (form) => { … }).')
  }
  const { model, scope, namespace, errors, url, method: verb, authenticityToken, multipart, html, ...rest } = options
  if (Array.isArray(model)) {
    fail('bad-option', "formWith's model is one record. For a nested route, also pass its url.", TypeError)
  }
  const modelName = model ? modelNameOf(model) : undefined
  const action = url ?? (model ? urlOf(this, model, modelName ?? scope) : undefined)
  const form = { multipart: Boolean(multipart) }
  const builder = new FormBuilder({ model, scope: scope ?? modelName, namespace, errors }, form)

  return afterBlock(block(builder), (content) => {
    const { method: written, local, ...attributes } = { ...rest, ...html } as Attributes & SubmissionOptions
    const wanted = written ?? verb ?? (model && isPersisted(model) ? 'patch' : 'post')
    const { method, override, token } = submission(this, { method: wanted, authenticityToken })
    if (form.multipart) attributes.enctype = 'multipart/form-data'
    Object.assign(attributes, { action: action ?? attributes.action, 'accept-charset': 'UTF-8' })
    if (local === false) attributes['data-remote'] = true
    attributes.method = method
    return element('form', joined([override, token, content]), withSafeUrls('formWith', attributes))
  })
}

/**
 * The app's CSRF token and its parameter's name as `<meta>` tags, for scripts to read. Empty if it has no `csrfToken`.
 *
 * @example
 * <head><%= csrfMetaTags() %></head>
 */
export function csrfMetaTags(this: View): SafeHtml {
  const contents = Object.entries(csrfOf(this) ?? {})
  return joined(
    contents.map(([name, content]) => voidElement('meta', { name: `csrf-${name}`, content })),
    '\n',
  )
}
