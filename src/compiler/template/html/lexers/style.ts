// Enough of CSS's lexer to know whether a place is in a string, a `url(…)` or a comment.

export interface StylePlace {
  language: 'style'
  /** `url-start` is after `url(`, where a quote may still come. */
  mode: 'code' | "'" | '"' | 'url-start' | 'url' | 'comment'
  /** The characters just read, where the next could change their meaning. */
  tail: string
}

export const STYLE_START: StylePlace = { language: 'style', mode: 'code', tail: '' }

function readCode(place: StylePlace, tail: string, character: string): void {
  const read = tail + character.toLowerCase()
  if (character === '"' || character === "'") place.mode = character
  else if (read === '/*') place.mode = 'comment'
  else if (read === 'url(') place.mode = 'url-start'
  else if (character === '/') place.tail = '/'
  else if (/[\w-]/.test(character)) {
    const word = read.replace('/', '')
    place.tail = 'url'.startsWith(word) ? word : '_'
  }
}

function readCharacter(place: StylePlace, character: string): void {
  const { mode, tail } = place
  place.tail = ''
  if (mode === 'comment') {
    if (tail + character === '*/') place.mode = 'code'
    else if (character === '*') place.tail = '*'
  } else if (tail === '\\') {
    if (character === '\r') place.tail = '\r'
  } else if (mode === 'url-start') {
    if (/\s/.test(character)) return
    place.mode = character === '"' || character === "'" ? character : 'url'
    if (place.mode === 'url') readCharacter(place, character)
  } else if (character === '\\') place.tail = '\\'
  else if (mode === 'code') readCode(place, tail, character)
  else if (mode === 'url' ? character === ')' : character === mode || (/[\n\r\f]/.test(character) && tail !== '\r')) {
    place.mode = 'code'
  }
}

export function readStyle(from: StylePlace, text: string): StylePlace {
  const place = { ...from }
  for (const character of text) readCharacter(place, character)
  return place
}

export function afterStyleValue(place: StylePlace): StylePlace {
  return { ...place, mode: place.mode === 'url-start' ? 'url' : place.mode, tail: '' }
}
