// Which part of a URL a place is in.

export interface UrlPlace {
  language: 'url'
  /**
   * In `scheme`, the URL may yet turn out to run code, and `read` is all of it so far. `printed-scheme` is the same after
   * a value. In `script` and `document`, the view's own text has made it run code.
   */
  part: 'scheme' | 'printed-scheme' | 'path' | 'query-name' | 'query-value' | 'rest' | 'script' | 'document'
  read: string
}

export const URL_START: UrlPlace = { language: 'url', part: 'scheme', read: '' }

const CODE_SCHEMES = ['javascript:', 'vbscript:', 'data:']
/** No media type is longer. */
const MAX_SCHEME = 200

function partAfter(part: UrlPlace['part'], character: string): UrlPlace['part'] {
  if (part === 'rest' || character === '#') return 'rest'
  // In `<%= url %>&page=`, the value has brought the `?`.
  if (character === '&' || (character === '?' && part !== 'query-value')) return 'query-name'
  if (character === '=' && part === 'query-name') return 'query-value'
  return character === '/' && part === 'printed-scheme' ? 'path' : part
}

function schemePartOf(read: string, character: string): UrlPlace['part'] {
  if (read === 'javascript:') return 'script'
  // A character reference that a value finishes could spell anything.
  if (character === '&' || read === 'vbscript:' || read.length > MAX_SCHEME) return 'printed-scheme'
  if (!read.startsWith('data:')) {
    return CODE_SCHEMES.some((scheme) => scheme.startsWith(read)) ? 'scheme' : partAfter('path', character)
  }
  if (character !== ',') return 'scheme'
  return /html|xml/.test(read) && !read.endsWith(';base64,') ? 'document' : 'rest'
}

/** The place after some text. Where that is `script`, `code` is the text after the scheme. */
export function readUrl(from: UrlPlace, text: string): { place: UrlPlace; code: string } {
  let { part, read } = from
  let index = 0
  for (; index < text.length && part !== 'script' && part !== 'document'; index++) {
    const character = text.charAt(index)
    if (part !== 'scheme') part = partAfter(part, character)
    else if (read ? !'\t\n\r'.includes(character) : character > ' ') {
      read += character.toLowerCase()
      part = schemePartOf(read, character)
    }
  }
  return { place: { language: 'url', part, read: part === 'scheme' ? read : '' }, code: text.slice(index) }
}

export function afterUrlValue(place: UrlPlace): UrlPlace {
  return place.part === 'scheme' ? { ...place, part: 'printed-scheme', read: '' } : place
}
