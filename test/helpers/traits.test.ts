import { describe, expect, test } from 'vitest'
import { traitsOf } from '../../src/helper-traits.js'
import { FormBuilder } from '../../src/helpers/builder/form-builder.js'
import * as helpers from '../../src/helpers/index.js'
import { HELPER_TRAITS } from '../../src/helpers/traits.js'

const options = { helperTraits: HELPER_TRAITS }

describe('the traits of the built-in helpers', () => {
  test('every standard helper has them', () => {
    expect(Object.keys(helpers).filter((name) => !traitsOf(options, name))).toEqual([])
  })

  test("every method of the form builder has them, also in a nested builder's block", () => {
    const methods = Object.entries(Object.getOwnPropertyDescriptors(FormBuilder.prototype))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name]) => name)
    expect(methods).toContain('textField')
    expect(methods.filter((name) => !traitsOf(options, 'formWith', name))).toEqual([])
    expect(traitsOf(options, 'formWith', 'fieldsFor')?.builder).toBe(traitsOf(options, 'formWith')?.builder)
  })

  test('a name that is no built-in has none', () => {
    expect(traitsOf(options, 'constructor')).toBeUndefined()
    expect(traitsOf(options, 'linkTo', 'textField')).toBeUndefined()
  })
})
