// No helper prints a function's source or `[object Object]`, wherever in its arguments such a value stands.
import { describe, expect, test } from 'vitest'
import { CATALOGUE } from '../../src/diagnostics/catalogue.js'
import { escapeHtml } from '../../src/runtime/safe-html.js'
import { BUILDER_CALLS, filled, HELPER_CALLS, placesIn } from './injection/calls.js'
import { thrownCode, viewWith } from './support.js'

class Ticket {
  id = 1
}

const block = () => 'a'
const VALUES = [block, () => block, () => ({}), {}, { a: {} }, new Ticket(), new Map([['a', {}]])]
const ALL_VALUES = [...VALUES, ...VALUES.map((value) => [value]), [new Ticket(), new Ticket()], [['a', new Ticket()]]]
const UNREADABLE = /\[object|%5Bobject|_object_|object[_ ]+Object|=&gt;|=>/i

/** These give back a value of the caller's, and print nothing. */
const PASSING_THROUGH = ['cycle', 'errors']

function faultOf(call: () => unknown): string | undefined {
  try {
    const text = escapeHtml(call())
    return UNREADABLE.test(text) ? text : undefined
  } catch (error) {
    return error.code in CATALOGUE ? undefined : `${error}`
  }
}

function faultsOf(calls: unknown[][], invoke: (args: unknown[]) => unknown): string[] {
  return calls.flatMap((args) =>
    placesIn(args).flatMap((place) => {
      const faults = ALL_VALUES.flatMap((value) => {
        const all = filled(args, place, value)
        return [all, all.slice(0, Number(place[0]) + 1)].flatMap((each) => faultOf(() => invoke(each)) ?? [])
      })
      return faults.slice(0, 1).map((fault) => `at ${place.join('.')}: ${fault}`)
    }),
  )
}

const view = viewWith({ csrfToken: 'a', cspNonce: 'a' })
view.controller.request = new Request('https://example.com/')
const printing = (calls: object) => Object.entries(calls).filter(([name]) => !PASSING_THROUGH.includes(name))

test('the check notices what it is for', () => {
  expect(faultsOf([['a']], ([value]) => `${value}`)).toHaveLength(1)
})

test.each(printing(HELPER_CALLS))('%s', (name, calls) => {
  expect(faultsOf(calls, (args) => view[name](...args))).toEqual([])
})

test.each(printing(BUILDER_CALLS))("the builder's %s", (name, calls) => {
  const inForm = (a, args) => view.formWith({ url: '/', scope: 's', model: { a } }, (form) => form[name](...args))
  expect(faultsOf(calls, (args) => inForm(null, args))).toEqual([])
  expect(faultsOf([['a']], ([value]) => inForm(value, filled(calls[0])))).toEqual([])
})

describe('the error names the kind of slip', () => {
  test.each([
    [() => view.linkTo('Edit', [new Ticket(), { id: 2 }]), 'bad-url'],
    [() => view.linkTo('Edit', ['admin', { toString: () => 'Ann' }]), 'bad-url'],
    [() => view.buttonTo('Edit', [new Ticket()]), 'bad-url'],
    [() => view.linkTo(new Ticket(), '/'), 'bad-text'],
    [() => view.truncate(block), 'bad-text'],
    [() => view.tag('p', { title: new Ticket() }), 'bad-attribute'],
    [() => view.timeTag(new Ticket()), 'bad-time'],
    [() => view.numberToCurrency(new Ticket(), { raise: true }), 'bad-number'],
  ])('%s', (call, code) => {
    expect(thrownCode(call)).toBe(code)
  })
})

test('text that only looks like an object, an object with text of its own, and records in a cycle still pass', () => {
  expect(`${view.contentTag('p', '[object Object]')}`).toBe('<p>[object Object]</p>')
  expect(`${view.contentTag('p', { toString: () => '<a>' })}`).toBe('<p>&lt;a&gt;</p>')
  const records = [new Ticket(), new Ticket()]
  expect(view.cycle(...records)).toBe(records[0])
  expect(view.cycle(...records)).toBe(records[1])
})
