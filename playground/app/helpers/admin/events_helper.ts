import { type FormBuilder, html, type SafeHtml, type View } from 'unplugin-view-helpers/runtime'

/** A control with its label and its validation messages. */
export function field(this: View, form: FormBuilder, name: string, control: SafeHtml): SafeHtml {
  const messages = form.errors(name).map((message) => this.contentTag('p', message, { class: 'error' }))
  return html`<div class="field field-${name}">${form.label(name)}${control}${messages}</div>`
}
