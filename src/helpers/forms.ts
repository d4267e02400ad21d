import * as errors from '../diagnostics/run-time/markup-helpers.js'
import { isKnownPlainPath } from '../runtime/routes/plain-path.js'
import { SafeHtml } from '../runtime/safe-html.js'
import type { View } from '../runtime/view.js'
import type { ProjectTypes } from '../runtime/view-types.js'
import { type Parent, splitModel, urlOf } from './builder/destination.js'
import {
  type BuilderFor,
  FormBuilder,
  type FormBuilderClass,
  type FormState,
  isBuilderClass,
  newBuilder,
} from './builder/form-builder.js'
import type { FormSubject } from './builder/subject.js'
import {
  type Attributes,
  attributesMarkup,
  attributesOf,
  attributeText,
  contentMarkup,
  joined,
  voidElement,
} from './support/attributes.js'
import { csrfOf, type SubmissionOptions, submissionOf, tokenInput } from './support/hidden-fields.js'
import { isPersisted, keyOf, modelNameOf } from './support/model.js'
import { safeUrl, type Url } from './support/safe-url.js'
import { afterBlock, checkOptions, isBlock, type Rendered } from './support/values.js'

/** The generated types list the controllers' `static defaultFormBuilder`s. Those that are no builder don't count. */
type DefaultClasses = ProjectTypes extends { formBuilders: infer Classes } ? Classes : []
type BuilderClassesIn<Classes> = Classes extends [infer First, ...infer Rest]
  ? (First extends FormBuilderClass<{ fieldName: unknown }> ? First : unknown) & BuilderClassesIn<Rest>
  : unknown

/** A type argument can be given only to a value. This one's first signature stands in for a class that takes none. */
declare const defaultClass: (new <_Model extends object>() => unknown) & BuilderClassesIn<DefaultClasses>
type TypedDefault<Model extends object> = InstanceType<typeof defaultClass<Model>>
type UntypedDefault = BuilderClassesIn<DefaultClasses> extends { prototype: infer Builder } ? Builder : FormBuilder
type DefaultBuilder<Model extends object> = TypedDefault<Model> & Omit<UntypedDefault, keyof TypedDefault<Model>>

export interface FormOptions<Model extends object = object, Builder = FormBuilder>
  extends Omit<FormSubject<Model>, 'model'>,
    SubmissionOptions {
  /** The record whose values fill the fields. For a nested route, its parents come before it: `[ticket, comment]`. */
  model?: readonly [...Parent[], Model] | Model | null
  /** Where the form is sent. By default `eventPath(model)` for a saved event and `eventsPath()` for a new one. */
  url?: Url
  /** An extension for that default URL: `'json'` gives `/events.json`. */
  format?: string
  /** A class that extends `FormBuilder`. By default, the controller's `static defaultFormBuilder`. */
  builder?: FormBuilderClass<Builder, Model>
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

type AnyFormOptions = Omit<FormOptions, 'model' | 'builder'>

/** The options that are no attributes of the form, whether they are given directly or in `html`. */
const OPTION_NAMES = new Set([
  'model',
  'scope',
  'namespace',
  'index',
  'values',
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

function formSubjectOf(options: AnyFormOptions, model: object | undefined, modelName?: string): FormSubject {
  const { values, errors, namespace, index } = options
  const scope = options.scope ?? modelName
  // `event[]` asks for the record's id as the index.
  const key = model && typeof options.scope === 'string' && options.scope.endsWith('[]') ? keyOf(model) : undefined
  if (key === undefined) return { model, values, errors, scope, namespace, index }
  return { model, values, errors, scope: scope?.slice(0, -2), namespace, index: index ?? key }
}

/** A `static defaultFormBuilder` that is no builder is a setting of the app's own. */
function defaultBuilderOf(view: View | undefined): unknown {
  const given = (view?.controller?.constructor as { defaultFormBuilder?: unknown } | undefined)?.defaultFormBuilder
  return isBuilderClass(given) ? given : FormBuilder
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

function formTag(options: AnyFormOptions, action: unknown, method: string, hasFiles: boolean): string {
  const html = attributesOf(options.html)
  const isMultipart = hasFiles || html.multipart
  const isRemote = (html.local ?? options.local) === false || html.remote || (options as Attributes).remote
  const given = withAttributesIn(html, withAttributesIn(options))
  if (action != null && !given && !isMultipart && !isRemote) {
    const end = method === 'get' ? '" accept-charset="UTF-8" method="get">' : '" accept-charset="UTF-8" method="post">'
    const url = isKnownPlainPath(action) ? action : attributeText('action', safeUrl('action', action))
    return `<form action="${url}${end}`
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
export function formWith<Model extends object = object, Result = unknown, Builder = DefaultBuilder<Model>>(
  this: View,
  options: FormOptions<Model, Builder>,
  block: (form: BuilderFor<Builder, Model>) => Result,
): Rendered<Result> {
  if (!isBlock(block) || options == null) return errors.formWithoutBlock()
  checkOptions('formWith', options, "url: '/events'")
  const { html } = options
  const { model, parents } = splitModel(options.model)
  const modelName = model && modelNameOf(model)
  const subject = formSubjectOf(options, model, modelName)
  const isSaved = model ? isPersisted(model) : false
  const action =
    options.url ?? (model && urlOf(this, { model, parents, name: modelName ?? subject.scope, isSaved }, options.format))
  const form: FormState = { view: this, multipart: Boolean(options.multipart), refusesFiles: false }
  const builder = newBuilder(options.builder ?? defaultBuilderOf(this), subject, form)
  const submission = submissionOf(html?.method ?? options.method ?? (isSaved ? 'patch' : 'post'))
  const token = tokenInput(
    this,
    submission,
    options.authenticityToken ?? (html as SubmissionOptions | undefined)?.authenticityToken,
  )
  const hiddenFields = (options.skipEnforcingUtf8 === false ? UTF8_ENFORCER : '') + submission.override + token

  return afterBlock(block(builder as BuilderFor<Builder, Model>), (content) => {
    form.refusesFiles = !(form.multipart || html?.multipart || html?.enctype || (options as Attributes).enctype)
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
