import { parseSync } from '@babel/core'
import ejs from 'ejs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileText } from './support.js'

const SEED = Number(process.env.SEED ?? 20_260_302)
const RUNS = Number(process.env.RUNS ?? 1500)

const DELIMITERS = ['<%', '<%=', '<%-', '<%_', '<%#', '<%%', '%>', '-%>', '_%>', '%%>']
const CODE = [
  ...'ab01 \n\r;,.:=(){}[]"\'`/\\*#@\0\u2028',
  ...[
    '${',
    '/*',
    '*/',
    '//',
    '<!--',
    '=>',
    '?.',
    '...',
    '++',
    'f(',
    '() => {',
    '})',
    'async ',
    'await ',
    'yield',
    'let',
  ],
  ...[
    'if (a)',
    'else',
    'for (',
    'of ',
    'var ',
    'const ',
    'function f()',
    'return',
    'class A',
    'new ',
    'typeof ',
    'this',
  ],
  ...[
    'delete ',
    'with (a)',
    'import',
    'export ',
    'locals',
    'locals: {',
    "include('part'",
    'include',
    'eval',
    '010',
    'static',
  ],
]

const codeText = fc.array(fc.constantFrom(...CODE), { maxLength: 5 }).map((pieces) => pieces.join(''))
const tag = fc.tuple(fc.constantFrom('<% ', '<%= ', '<%- '), codeText, fc.constant(' %>')).map((all) => all.join(''))
const soup = fc.array(fc.oneof(fc.constantFrom(...DELIMITERS), fc.constantFrom(...CODE)), { maxLength: 12 })
const tags = fc.array(fc.oneof({ weight: 3, arbitrary: tag }, fc.constantFrom(...CODE)), { maxLength: 3 })

function expectModuleOrDiagnostic(source: string | Uint8Array) {
  const { code, diagnostics } = compileText(source, { 'part.ejs': '' })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) {
    // Whatever the text, all of it stays inside the functions that we wrote.
    const { body } = parseSync(code, { configFile: false, babelrc: false, sourceType: 'module' }).program
    expect(body.filter(({ type }) => type === 'ExportDefaultDeclaration')).toHaveLength(1)
    expect(body.map(({ type }) => type).join()).toMatch(
      /^(?:(?:Import|ExportDefault|Function|Variable)Declaration,?)+$/,
    )
  }
  for (const { line, column, remedy } of errors) {
    expect(Math.min(line, column)).toBeGreaterThanOrEqual(1)
    expect(remedy).not.toBe('')
  }
  return errors
}

test('any text gives a module or a located diagnostic', () => {
  fc.assert(
    fc.property(fc.oneof(soup, tags), (pieces) => {
      const source = pieces.join('')
      const lines = source.split(/\r\n|[\n\r\u2028]/)
      for (const { line, column } of expectModuleOrDiagnostic(source)) {
        expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1)
      }
    }),
    { seed: SEED, numRuns: RUNS },
  )
})

test('any bytes give a module or a located diagnostic', () => {
  const mark = fc.constantFrom<number[]>([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf])
  fc.assert(
    fc.property(
      mark,
      fc.uint8Array(),
      (first, bytes) => void expectModuleOrDiagnostic(Uint8Array.of(...first, ...bytes)),
    ),
    { seed: SEED, numRuns: 200 },
  )
})

test('delimiters in any order are accepted where EJS accepts them', () => {
  const pieces = fc.array(fc.constantFrom(...DELIMITERS, ' ', '\n', 'a', '%', '<', '-'), { maxLength: 8 })
  fc.assert(
    fc.property(pieces, (each) => {
      const source = each.join('')
      // By accident, EJS takes a delimiter that directly follows an opening one for the tag's content.
      if (/<%[=_#-]?(?:<%|%%>|[ \t]+<%_)/.test(source)) return
      try {
        ejs.compile(source)
      } catch {
        return
      }
      expect(compileText(source).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    }),
    { seed: SEED, numRuns: RUNS },
  )
})
