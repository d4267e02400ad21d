// Holds the lexers to parse5 and acorn.
import { parse as parseScript } from 'acorn'
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { expect, test } from 'vitest'
import { read } from '../../src/compiler/template/html/lexers/html.js'
import { type HtmlPlace, type Place, TEXT } from '../../src/compiler/template/html/lexers/place.js'
import { type ScriptPlace, scriptStart } from '../../src/compiler/template/html/lexers/script.js'
import { nodesOf } from './contexts.js'

const RUNS = { seed: 19, numRuns: Number(process.env.RUNS ?? 1500) }
const MARK = 'zqz'

const SYNTAX = [...`< > / </ /> = " ' - -- ! ? <! <!-- --> --!> ]]> <![CDATA[ & &quot; a b`.split(' '), ' ', '\n', '\f']
const RAW = ['script', 'SCRIPT', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes', 'plaintext']
const tagsOf = (names: string[]) =>
  names.flatMap((name) => [`<${name}>`, `<${name} `, `<${name}/>`, `</${name}>`, `</${name}`])
const piecesOf = (...lists: string[][]) =>
  fc.array(fc.oneof(...lists.map((list) => fc.constantFrom(...list))), { maxLength: 14, size: 'max' })

/** Reads a text in pieces of these lengths, as if a tag that prints nothing stood between them. */
function readInPieces(start: Place, text: string, lengths: number[]) {
  let [place, at] = [start, 0]
  for (const length of [...lengths, text.length]) {
    place = read(place, text.slice(at, at + length))
    at += length
  }
  return place
}

const lengths = fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 12, size: 'max' })

/** Where parse5 puts a word that follows the text. It drops end tags, and an attribute that is there already. */
function whereParse5Is(text: string) {
  for (const node of nodesOf(parseFragment(`${text}${MARK}>"'>"'>`, { scriptingEnabled: false }))) {
    const attribute = node.attrs?.find(({ name, value }) => name.includes(MARK) || value.includes(MARK))
    if (node.tagName?.includes(MARK)) return 'tag-name'
    if (attribute) return attribute.name.includes(MARK) ? 'attribute-name' : `value of ${attribute.name}`
    if (node.data?.includes(MARK)) return 'comment'
    if (!node.value?.includes(MARK)) continue
    const { tagName, namespaceURI } = node.parentNode
    return RAW.includes(tagName) && namespaceURI.endsWith('xhtml') ? `raw-text of ${tagName}` : 'text'
  }
  return 'dropped'
}

function describePlace({ state, attribute, element, isEndTag }: HtmlPlace) {
  if (isEndTag) return 'dropped'
  if (state === 'raw-text') return `raw-text of ${element}`
  return state === 'value' ? `value of ${attribute}` : state === 'cdata' ? 'text' : state.replace('bogus-', '')
}

function agreesWithParse5(pieces: string[], cuts: number[]) {
  const text = pieces.join('')
  const place = read(readInPieces(TEXT, text, cuts), MARK) as HtmlPlace
  const expected = whereParse5Is(text)
  const isRepeated =
    expected === 'dropped' && place.state === 'value' && text.toLowerCase().split(place.attribute).length > 2
  if (!isRepeated) expect(describePlace(place)).toBe(expected)
}

test('the place after any text is where parse5 is', () => {
  fc.assert(
    fc.property(
      piecesOf(SYNTAX, SYNTAX, tagsOf([...RAW, 'p', 'noscript']), ['<p a=', ' c=']),
      lengths,
      agreesWithParse5,
    ),
    RUNS,
  )
})

test('a script ends where parse5 ends it, with comments and scripts in it', () => {
  const inScript = piecesOf(['<!--', '-->', '-', '>', '<', '<!', 'a', ...tagsOf(['script'])]).map((pieces) => [
    '<script>',
    ...pieces,
  ])
  fc.assert(fc.property(inScript, lengths, agreesWithParse5), RUNS)
})

test('in svg and math, raw text starts where it does for parse5', () => {
  const { html: element } = fc.letrec<Record<string, string[]>>((tie) => {
    const around = (inner: string, ...names: string[]) =>
      fc
        .tuple(fc.constantFrom(...names), fc.array(tie(inner), { minLength: 1, maxLength: 2 }))
        .map(([name, children]) => [`<${name}>`, ...children.flat(), `</${name}>`])
    const leaf = fc.constantFrom(['a'], ['<![CDATA[>', ']]>'], ['<svg/>'])
    return {
      html: fc.oneof({ maxDepth: 5 }, leaf, around('svg', 'svg'), around('math', 'math'), around('html', 'span', 'b')),
      svg: fc.oneof({ maxDepth: 5 }, leaf, around('svg', 'g', 'svg', 'mi'), around('html', 'foreignObject', 'desc')),
      math: fc.oneof({ maxDepth: 5 }, leaf, around('math', 'mrow', 'math', 'desc'), around('html', 'mi')),
    }
  })
  const last = fc.constantFrom('<title>', '<textarea>', '<title/>', '<p><xmp>', '<![CDATA[')
  const cut = fc.tuple(element, fc.nat(12), last).map(([pieces, count, end]) => [...pieces.slice(0, count), end])
  fc.assert(fc.property(cut, lengths, agreesWithParse5), RUNS)
})

const { statement } = fc.letrec<{ statement: string; expression: string }>((tie) => {
  const formsOf = (...forms: string[]) =>
    fc
      .tuple(fc.constantFrom(...forms), fc.array(tie('expression'), { minLength: 2, maxLength: 2 }), tie('statement'))
      .map(([form, [first, second], body]) =>
        form.replace(/[EFS]/g, (hole) => ({ E: first, F: second, S: body })[hole] as string),
      )
  const atoms = [
    'a',
    'of',
    'a.if',
    'a?.return',
    '1.',
    '.5',
    `'"/\\''`,
    `"'\\\n/"`,
    `/['/]\\/"/g`,
    '/=/',
    '`/\\`$`',
    'a++',
    'é',
  ]
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      formsOf(
        'E / F',
        '(E) / F',
        '[E] / F',
        'a.if(E) / F',
        '`a${E}/${ {a: F} }`',
        '(typeof E)',
        '({ a: E, in: F } / 2)',
        '[...E]',
      ),
      formsOf(
        '(a ? E : F)',
        '((E) ?? (F))',
        `E /* ' */ / F`,
        '(() => { S })',
        '(() => E)',
        '(function () { S return E })',
        '(a ? {} / E : F)',
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(';', `/'/.a;`, `// '\n`, `<!-- '\n`, `\n--> '\n`, `a-->'/';`),
      formsOf(
        'E;',
        'if (E) S',
        'if (E) { S } else S',
        'while (E) S',
        '{ S }',
        'for (a of E) S',
        'do { S } while (E);',
        `{ S } /'/;`,
      ),
      formsOf(
        'function f() { S } S',
        'switch (E) { case F: S }',
        'switch (a) { case 1: { S } S }',
        'try { S } catch { S } S',
        'class C {} S',
      ),
    ),
  }
})

test('a script is in a string, a template, a regular expression or a comment where it is for acorn', () => {
  const MODES = { string: /^['"]$/, regexp: /^regexp$/, template: /^`$/, comment: /comment$/ }
  const agrees = (code: string) => {
    const tokens: { kind: string; start: number; end: number }[] = []
    const onToken = ({ type, start, end }) => tokens.push({ kind: type.label, start, end })
    try {
      parseScript(code, {
        ecmaVersion: 'latest',
        onToken,
        onComment: (_a, _b, start, end) => onToken({ type: { label: 'comment' }, start, end }),
      })
    } catch {
      fc.pre(false)
    }
    for (const { kind, start, end } of tokens) {
      // Just before a literal's last character, and just after the first of any other token.
      const at =
        kind === 'regexp'
          ? code.lastIndexOf('/', end - 1)
          : kind === 'template'
            ? start
            : kind in MODES
              ? end - 1
              : start + 1
      const { mode } = read(scriptStart('statement'), code.slice(0, at)) as ScriptPlace
      if (kind in MODES || /^(?:name|num|;)$/.test(kind))
        expect(mode, code.slice(0, at)).toMatch(MODES[kind] ?? /^code$/)
    }
  }
  fc.assert(fc.property(statement, agrees), { ...RUNS, numRuns: RUNS.numRuns / 5 })
})
