// What a render throws for a value that no escaping can make safe where it stands.
import { fail } from '../fail.js'
import { shown } from '../shown.js'

export function notAttributeNames(text: string): never {
  const cause = `${shown(text)} is printed between attributes, and is not just names of attributes that run no code.`
  return fail('unsafe-attribute', `${cause} Write name="<%= value %>", or <%= tagAttributes({ … }) %>.`)
}

export function notAnAttributeName(name: string): never {
  const cause = `${shown(name)} is printed as an attribute's name, and is none, or names one that holds code or a URL.`
  return fail('unsafe-attribute', `${cause} Spell the name out in the view, or use <%= tagAttributes({ … }) %>.`)
}

export function notATagName(name: string): never {
  const cause = `${shown(name)} is printed as an element's name, and is none, or may name one whose content is not HTML.`
  return fail('unsafe-value', `${cause} Spell the name out in the view. If the < before it is text, write &lt;.`)
}

export function notAScriptName(text: string): never {
  const cause = `${shown(text)} is printed as part of a name in a script, where only letters, digits, _ and $ can stand.`
  return fail('unsafe-value', `${cause} Print it as a value, as in items[<%= key %>].`)
}

export function notJson(reason: string): never {
  const remedy = 'Pass the script plain data, with no cycle and no BigInt in it.'
  return fail('unsafe-value', `A value in a script can't be written as JSON: ${reason}. ${remedy}`, TypeError)
}

export function renderedOutOfPlace(): never {
  const cause = "This view is written to be included within a script or a tag, and can't be escaped as a page."
  return fail('unknown-context', `${cause} Include it by a literal name.`)
}
