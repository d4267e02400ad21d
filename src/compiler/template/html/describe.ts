import { beforeValue } from './lexers/html.js'
import type { HtmlPlace, Place } from './lexers/place.js'
import { beforeScriptValue, type ScriptPlace } from './lexers/script.js'

const IN_SCRIPT: Record<ScriptPlace['mode'], string> = {
  code: "a script's code",
  '"': "a script's string",
  "'": "a script's string",
  '`': "a script's template literal",
  regexp: "a script's regular expression",
  'regexp-class': "a script's regular expression",
  'line-comment': "a script's comment",
  'block-comment': "a script's comment",
}

function describeHtml({ state, element, attribute, quote, content }: HtmlPlace): string {
  const inner = content && content.language !== 'unknown' ? describe(content) : undefined
  switch (state) {
    case 'text':
      return 'text'
    case 'tag-name':
      return "an element's name"
    case 'value':
      return `${inner ? `${inner} in ` : ''}the ${quote ? '' : 'unquoted '}attribute "${attribute}"`
    case 'raw-text':
      return inner && content?.language !== 'html' ? inner : `${inner ? `${inner} in ` : ''}a <${element}>`
    case 'comment':
    case 'bogus-comment':
    case 'cdata':
      return 'a comment'
    default:
      return 'a tag, between attributes'
  }
}

/** A place as a message names it, after "in". */
export function describe(from: Place): string {
  const place = beforeValue(from)
  switch (place.language) {
    case 'html':
      return describeHtml(place)
    case 'script':
      return IN_SCRIPT[beforeScriptValue(place).mode]
    case 'script-url':
      return describe(place.content)
    case 'style':
      return place.mode === 'code' ? 'a <style>' : "a <style>'s string, URL or comment"
    case 'url':
      return place.part === 'query-value' ? "a URL's query" : 'a URL'
    case 'plain':
      return 'text'
    case 'unknown':
      return 'a place that is not known'
  }
}
