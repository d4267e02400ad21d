// What a browser, or a library in it, makes of an attribute's value.
import { isCodeAttribute } from './code-attributes.js'

export type AttributeKind = 'text' | 'url' | 'script' | 'html'

const URL_ATTRIBUTE =
  /^(?:(?:xlink:)?href|src|(?:form)?action|poster|cite|background|ping|manifest|longdesc|codebase|(?:data-)?(?:hx-(?:get|post|put|patch|delete|push-url|replace-url)|ng-(?:href|src)))$/
/** These libraries' attributes that hold a selector, a name or a message. */
const TEXT_DIRECTIVE = /^(?:(?:data-)?hx-(?!on|vals|vars|headers|request|trigger)|x-(?:ref|teleport|transition))/

/** `name` is in lower case. `data` is a URL only on an `<object>`. */
export function attributeKindOf(name: string, mayBeObject: boolean): AttributeKind {
  if (URL_ATTRIBUTE.test(name) || (mayBeObject && name === 'data')) return 'url'
  if (name === 'srcdoc') return 'html'
  return isCodeAttribute(name) && !TEXT_DIRECTIVE.test(name) ? 'script' : 'text'
}
