// Awkward values of any size. Each is made anew for a size, which is about its length in characters.
import { raw } from '../../../src/runtime/safe-html.js'

export type Input = (size: number) => unknown

// biome-ignore format: a table
const UNITS = [
  'a', 'a ', 'aB', 'A', '0', '9', '.', '/', '_', ' ', '\n', '\t', '<', '&', '"', '%', '%e0', '[', 'é', '😀',
  'a < b ', '<a b="', '<!--', '<script>', '&#', '&amp;', '<b>a</b>',
]

const repeated = (unit: string, size: number): string => unit.repeat(size / unit.length)
const words = (size: number): string[] => Array.from({ length: size / 10 }, (_, index) => `a${index}`)

export const INPUTS: Record<string, Input> = {
  // The last character makes a pattern that is anchored at the end fail from every start.
  ...Object.fromEntries(UNITS.map((unit) => [JSON.stringify(unit), (size: number) => `${repeated(unit, size)}!`])),
  ...Object.fromEntries(
    UNITS.filter((unit) => /[<&"]/.test(unit)).map((unit) => [
      `raw ${unit}`,
      (size: number) => raw(repeated(unit, size)),
    ]),
  ),
  'a number': (size) => `${repeated('9', size / 2)}.${repeated('0', size / 2)}5`,
  'a path of dots': (size) => `${repeated('.', size)}/a`,
  'a data URL': (size) => repeated('data:', size),
  'a time and spaces': (size) => `2024-03-05${repeated(' ', size / 2)}9:00${repeated(' ', size / 2)}!`,
  'one letter among others': (size) => `${repeated('a', size / 2)}b${repeated('a', size / 2)}`,
  'distinct words': (size) => words(size).join(' '),
  'a list of one word': (size) => words(size).fill('a'),
  'a list of words': words,
  'a list of pairs': (size) => words(size).map((word) => [word, word]),
  'a list of records': (size) => words(size).map((name) => ({ id: name, name })),
  'an object': (size) => Object.fromEntries(words(size).map((word) => [word, word])),
}
