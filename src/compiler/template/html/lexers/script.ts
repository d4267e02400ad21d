// Enough of JavaScript's lexer to know whether a place is in code, a string, a template, a regular expression or a comment.

export interface ScriptPlace {
  language: 'script'
  isJson: boolean
  mode: 'code' | "'" | '"' | '`' | 'regexp' | 'regexp-class' | 'line-comment' | 'block-comment'
  /** What may come next in code, which decides what `/` and `{` are. */
  expects: 'statement' | 'operand' | 'operator' | 'name' | 'condition'
  /** The open brackets: `(`, `[`, `c` for a condition's, `b` for a block's, `o` for an object's and `$` for a hole's. A `?` is open until its `:`. */
  brackets: string
  /** The word that is being read. One that can be no keyword is `_`. */
  word: string
  /** The signs just read, where the next could change their meaning. */
  tail: string
  isLineStart: boolean
}

const AFTER_KEYWORD = new Map<string, ScriptPlace['expects']>()
for (const [expects, words] of [
  ['operand', 'await case default delete extends in instanceof new of return throw typeof void yield'],
  ['statement', 'do else finally try'],
  ['condition', 'for if while with'],
  ['name', 'class const function let var'],
] as const) {
  for (const word of words.split(' ')) AFTER_KEYWORD.set(word, expects)
}
const KEYWORD_STARTS = new Set(
  [...AFTER_KEYWORD.keys()].flatMap((word) => [...word].map((_, i) => word.slice(0, i + 1))),
)

const WORD_CHARACTER = /[\w$#\\]|[^\0-\x7f\s]/
const LINE_END = /[\n\r\u2028\u2029]/
/** The starts of `<!--`, `-->`, `++`, `=>`, `??` and `...`. */
const TAILS = new Set(['<', '<!', '<!-', '-', '--', '+', '=', '?', '.', '..'])

export function scriptStart(expects: 'statement' | 'operand', isJson = false): ScriptPlace {
  return { language: 'script', isJson, mode: 'code', expects, brackets: '', word: '', tail: '', isLineStart: true }
}

function endWord(place: ScriptPlace): void {
  if (!place.word) return
  const isForAwait = place.expects === 'condition' && place.word === 'await'
  const isName = place.expects === 'name' || (place.word === 'of' && place.expects !== 'operator')
  const asKeyword = isName ? undefined : AFTER_KEYWORD.get(place.word)
  if (!isForAwait) place.expects = asKeyword ?? 'operator'
  place.word = ''
}

/** A `/` that starts no comment divides, or starts a regular expression. */
function endSlash(place: ScriptPlace): void {
  place.tail = ''
  place.isLineStart = false
  // Where a name is expected, the dot before was a number's.
  if (place.expects === 'operator' || place.expects === 'name') place.expects = 'operand'
  else place.mode = 'regexp'
}

function closeBracket(place: ScriptPlace): void {
  const opener = place.brackets.at(-1)
  place.brackets = place.brackets.slice(0, -1)
  if (opener === '$') place.mode = '`'
  place.expects = opener === 'c' || opener === 'b' ? 'statement' : 'operator'
}

function readSign(place: ScriptPlace, sign: string, signs: string): void {
  const { expects, brackets } = place
  const isInBlock = brackets === '' || brackets.endsWith('b')
  place.expects = 'operand'
  const closesQuestion = brackets.endsWith('?') && (sign === ':' || signs === '??' || signs === '?.')
  if (closesQuestion) place.brackets = brackets.slice(0, -1)
  else if (sign === '?') place.brackets += '?'
  if (sign === '"' || sign === "'" || sign === '`') place.mode = sign
  else if (sign === '(') place.brackets += expects === 'condition' ? 'c' : '('
  else if (sign === '[') place.brackets += '['
  else if (')]}'.includes(sign)) closeBracket(place)
  else if (sign === '{') {
    const isObject = expects === 'operand' || expects === 'name'
    place.brackets += isObject ? 'o' : 'b'
    if (!isObject) place.expects = 'statement'
  } else if (signs === '++' || signs === '--') place.expects = 'operator'
  else if (sign === '.' && signs !== '...') place.expects = 'name'
  // After these, `{` opens a block.
  else if (signs === '=>' || (isInBlock && (sign === ';' || sign === ':'))) place.expects = 'statement'
}

function readCode(place: ScriptPlace, character: string): void {
  if (place.tail === '/') {
    if (character === '/' || character === '*') {
      place.mode = character === '/' ? 'line-comment' : 'block-comment'
      place.tail = ''
      return
    }
    endSlash(place)
    readCharacter(place, character)
    return
  }
  const signs = place.tail + character
  place.tail = TAILS.has(signs) ? signs : TAILS.has(character) || character === '/' ? character : ''
  if (WORD_CHARACTER.test(character)) {
    place.word = KEYWORD_STARTS.has(place.word + character) ? place.word + character : '_'
    place.isLineStart = false
    return
  }
  endWord(place)
  if (/\s/.test(character)) place.isLineStart ||= LINE_END.test(character)
  else if (signs === '<!--' || (signs === '-->' && place.isLineStart)) {
    place.mode = 'line-comment'
    place.tail = ''
  } else if (character !== '/') {
    readSign(place, character, signs)
    place.isLineStart &&= signs === '-' || signs === '--'
  }
}

function readComment(place: ScriptPlace, character: string): void {
  const isLineEnd = LINE_END.test(character)
  place.isLineStart ||= isLineEnd
  if (place.mode === 'line-comment' ? isLineEnd : place.tail + character === '*/') place.mode = 'code'
  place.tail = place.mode === 'block-comment' && character === '*' ? '*' : ''
}

function readLiteral(place: ScriptPlace, character: string): void {
  const { mode, tail } = place
  place.tail = ''
  // A backslash continues a string over both characters of a CRLF.
  if (tail === '\\') place.tail = character === '\r' ? '\r' : ''
  else if (character === '\\' || (mode === '`' && character === '$')) place.tail = character
  else if (tail + character === '${') {
    place.mode = 'code'
    place.brackets += '$'
    place.expects = 'operand'
  } else if (mode === 'regexp' && character === '[') place.mode = 'regexp-class'
  else if (mode === 'regexp-class' && character === ']') place.mode = 'regexp'
  else if (character === (mode === 'regexp' ? '/' : mode) || isBrokenLine(mode, tail, character)) {
    place.mode = 'code'
    place.expects = 'operator'
  }
}

/** Only a template holds a line break. A script with one in another literal does not run at all. */
function isBrokenLine(mode: ScriptPlace['mode'], tail: string, character: string): boolean {
  return mode !== '`' && (character === '\r' || (character === '\n' && tail !== '\r'))
}

function readCharacter(place: ScriptPlace, character: string): void {
  if (place.mode === 'code') readCode(place, character)
  else if (place.mode.endsWith('comment')) readComment(place, character)
  else readLiteral(place, character)
}

/** The place after some text, or nothing where its brackets nest deeper than `maxDepth`. */
export function readScript(from: ScriptPlace, text: string, maxDepth: number): ScriptPlace | undefined {
  const place = { ...from }
  for (const character of text) {
    readCharacter(place, character)
    if (place.brackets.length > maxDepth) return undefined
  }
  return place
}

/** The place as a value finds it. No escaped value starts with `/` or `*`. */
export function beforeScriptValue(from: ScriptPlace): ScriptPlace {
  const place = { ...from }
  if (place.mode === 'code' && place.tail === '/') endSlash(place)
  return place
}

export function afterScriptValue(from: ScriptPlace): ScriptPlace {
  const place = { ...beforeScriptValue(from), tail: '' }
  return place.mode === 'code' ? { ...place, word: '', expects: 'operator', isLineStart: false } : place
}
