import * as errors from '../diagnostics/run-time/markup-helpers.js'
import { SafeHtml } from '../runtime/safe-html.js'
import type { View } from '../runtime/view.js'
import type { ProjectTypes } from '../runtime/view-types.js'
import {
  type BuilderFor,
  FormBuilder,
  type FormBuilderClass,
  type FormState,
  newBuilder,
} from './builder/form-builder.js'
import type { FormSubject } from './builder/subject.js'
import {
  type Attributes,
  attribute,
  attributesMarkup,
  attributesOf,
  contentMarkup,
  joined,
  voidElement,
} from './support/attributes.js'
import { csrfOf, type SubmissionOptions, submissionOf, tokenInput } from './support/hidden-fields.js'
import { camelCase, pluralOf, snakeCase } from './support/inflections.js'
import { memoize } from './support/memoize.js'
import { isPersisted, keyOf, modelNameOf } from './support/model.js'
import type { Url } from './support/safe-url.js'
import { afterBlock, checkOptions, isBlock, type Rendered, textOf } from './support/values.js'

/** The generated types add `formBuilder` where a controller has a `static defaultFormBuilder`. */
type DefaultBuilder = ProjectTypes extends { formBuilder: infer Builder } ? Builder : FormBuilder

export interface FormOptions<Model extends object = object, Builder = FormBuilder>
  extends FormSubject<Model>,
    SubmissionOptions {
  /** Where the form is sent. By default `eventPath(model)` for a saved event and `eventsPath()` for a new one. */
  url?: Url
  /** An extension for that default URL: `'json'` gives `/events.json`. */
  format?: string
  /** A class that extends `FormBuilder`. By default, the controller's `static defaultFormBuilder`. */
  builder?: FormBuilderClass<Builder>
  /** `false` adds the hidden `utf8` field that makes Internet Explorer 8 send UTF-8. @default true */
  skipEnforcingUtf8?: boolean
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

/** The options that are no attributes of the form, whether they are given directly or in `html`. */
const OPTION_NAMES = new Set([
  'model',
  'scope',
  'namespace',
  'index',
  'errors',
  'url',
  'format',
  'builder',
  'html',
  'method',
  'authenticityToken',
  'multipart',
  'local',
  'remote',
  'skipEnforcingUtf8',
])
const UTF8_ENFORCER = '<input name="utf8" type="hidden" value="&#x2713;" autocomplete="off" />'

/** The route helpers for a saved record and for a new one, of which the first that exists counts. */
const routeHelpersOf = memoize((name) => {
  const singular = snakeCase(name)
  const plural = pluralOf(singular)
  // Where the plural is no different, Rails names the collection's route `news_index`.
  const collections = plural === singular ? [`${plural}_index`, plural] : [plural]
  return { saved: [`${camelCase(singular)}Path`], unsaved: collections.map((route) => `${camelCase(route)}Path`) }
})

function pathOf(view: View, model: object, name: string | undefined, isSaved: boolean): unknown {
  if (!name) return errors.unnamedRecord()
  const { saved, unsaved } = routeHelpersOf(textOf(name))
  const helpers = isSaved ? saved : unsaved
  for (const helper of helpers) {
    const path: unknown = Reflect.get(view, helper)
    if (isBlock(path)) return isSaved ? path.call(view, model) : path.call(view)
  }
  return errors.missingFormRoute(helpers[0] as string)
}

function withFormat(path: unknown, format: string | undefined): unknown {
  return format ? textOf(path).replace(/(?=[?#]|$)/, () => `.${textOf(format)}`) : path
}

function subjectOf(options: FormSubject, modelName: string | undefined): FormSubject {
  const { model, namespace, index } = options
  const scope = options.scope ?? modelName
  // `event[]` asks for the record's id as the index.
  const key = model && typeof scope === 'string' && scope.endsWith('[]') ? keyOf(model) : undefined
  if (key === undefined) return { model, scope, namespace, index, errors: options.errors }
  return { model, scope: scope?.slice(0, -2), namespace, index: index ?? key, errors: options.errors }
}

function defaultBuilderOf(view: View | undefined): unknown {
  return (
    (view?.controller?.constructor as { defaultFormBuilder?: unknown } | undefined)?.defaultFormBuilder ?? FormBuilder
  )
}

/** Adds those of the options that are attributes. Most forms have none, and so need no object for them. */
function withAttributesIn(options: object, found?: Attributes): Attributes | undefined {
  let attributes = found
  for (const name in options) {
    if (OPTION_NAMES.has(name)) continue
    attributes ??= {}
    attributes[name] = (options as Attributes)[name]
  }
  return attributes
}

function formTag(options: FormOptions<object, unknown>, action: unknown, method: string, hasFiles: boolean): string {
  const html = attributesOf(options.html)
  const isMultipart = hasFiles || html.multipart
  const isRemote = (html.local ?? options.local) === false || html.remote || (options as Attributes).remote
  const given = withAttributesIn(html, withAttributesIn(options))
  if (!given && !isMultipart && !isRemote) {
    return `<form${attribute('action', action)} accept-charset="UTF-8" method="${method}">`
  }
  const attributes = given ?? {}
  if (isMultipart) attributes.enctype = 'multipart/form-data'
  attributes.action = action ?? attributes.action
  attributes['accept-charset'] = 'UTF-8'
  if (isRemote) attributes['data-remote'] = true
  attributes.method = method
  return `<form${attributesMarkup(attributes)}>`
}

/**
 * A form, whose block gets a builder that reads the record. A saved record is sent with PATCH. The form carries the
 * view's `csrfToken`, if it has one as a helper or a local.
 *
 * @example
 * <%= formWith({ model: event, scope: 'event' }, (form) => { %>
 *   <%= form.label('title') %> <%= form.textField('title') %>
 *   <%= form.submit() %>
 * <% }) %>
 */
export function formWith<Model extends object = object, Result = unknown, Builder = DefaultBuilder>(
  this: View,
  options: FormOptions<Model, Builder>,
  block: (form: BuilderFor<Builder, Model>) => Result,
): Rendered<Result> {
  if (!isBlock(block) || options == null) return errors.formWithoutBlock()
  checkOptions('formWith', options, "url: '/events'")
  const { model, html } = options
  if (Array.isArray(model)) errors.modelIsAList()
  const modelName = model ? modelNameOf(model) : undefined
  const subject = subjectOf(options, modelName)
  const isSaved = model ? isPersisted(model) : false
  const action =
    options.url ??
    (model ? withFormat(pathOf(this, model, modelName ?? subject.scope, isSaved), options.format) : undefined)
  const form: FormState = { view: this, multipart: Boolean(options.multipart) }
  const builder = newBuilder(options.builder ?? defaultBuilderOf(this), subject, form)
  const submission = submissionOf(html?.method ?? options.method ?? (isSaved ? 'patch' : 'post'))
  const token = tokenInput(
    this,
    submission,
    options.authenticityToken ?? (html as SubmissionOptions | undefined)?.authenticityToken,
  )
  const hiddenFields = (options.skipEnforcingUtf8 === false ? UTF8_ENFORCER : '') + submission.override + token

  return afterBlock(block(builder as BuilderFor<Builder, Model>), (content) => {
    const start = formTag(options, action, submission.method, form.multipart)
    return new SafeHtml(`${start}${hiddenFields}${contentMarkup(content)}</form>`)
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
