import { win32 } from 'node:path'
import { expect, test } from 'vitest'
import { Imports } from '../../src/compiler/emit/imports.js'

test.each([
  ['C:/shop/app/a.ts', 'C:/shop/lib/b.ts', '../lib/b.ts'],
  ['C:/shop/a.ts', 'c:/shop/b.ts', './b.ts'],
  ['C:/shop/app/a.ts', 'D:/kit/b.ts', 'D:/kit/b.ts'],
  ['C:/shop/a.ts', '//host/share/b.ts', '//host/share/b.ts'],
  ['//host/share/app/a.ts', '//host/share/lib/b.ts', '../lib/b.ts'],
  ['//host/share/a.ts', '//host/other/b.ts', '//host/other/b.ts'],
])('on Windows, %s imports %s as %s', (importer, source, expected) => {
  const specifier = new Imports(importer).specifierOf(source)
  expect(specifier).toBe(expected)
  expect(win32.relative(win32.resolve(win32.dirname(importer), specifier), source)).toBe('')
})
