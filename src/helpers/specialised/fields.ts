// What the specialised calls of a form builder import. Their markup is fixed but for a field's name and id.
import { escapeHtml } from '../../runtime/safe-html.js'
import { FormBuilder } from '../builder/form-builder.js'
import { idOf, type Names, nameOf } from '../builder/naming.js'
import { hasErrors, type Subject } from '../builder/subject.js'
import { inOnePiece } from '../support/hidden-fields.js'

/** A view's function that gives a call's fixed text. It carries its last result, since most calls have one scope. */
interface TextWriter {
  (name: string, id: string): string[]
  names?: Names
  text?: string[]
}

/** The builder's own methods, whatever a subclass or a test puts in their place. */
export const builderMethods: object = /* @__PURE__ */ Object.defineProperties(
  {},
  /* @__PURE__ */ Object.getOwnPropertyDescriptors(FormBuilder.prototype),
)

function textFor(subject: Subject, field: string, write: TextWriter): string[] | undefined {
  const { names, values } = subject
  if (!names.written || values || hasErrors(subject, field)) return undefined
  const name = escapeHtml(field)
  const text = names.written.get(write) ?? write(nameOf(names.markup, name), idOf(names.markup, name)).map(inOnePiece)
  names.written.set(write, text)
  write.names = names
  write.text = text
  return text
}

/** Nothing where the field must be written afresh: it has errors, or its form has typed values or unusual names. */
export function fieldText(builder: object, field: string, write: TextWriter): string[] | undefined {
  const subject = FormBuilder._subjectOf(builder)
  if (subject === undefined) return undefined
  return write.names === subject.names && subject.isPlain ? write.text : textFor(subject, field, write)
}

export function modelOf(builder: object): object | undefined {
  return FormBuilder._subjectOf(builder)?.model
}
