import { fail } from '../fail.js'
import { shown } from '../shown.js'
import { suggest } from '../suggestion.js'

export function missingFragment(name: unknown, view: string, nearest?: string): never {
  const problem = `The view "${view}" printed no fragment ${shown(name)}.`
  return fail('missing-fragment', `${problem} ${suggest(nearest)}Ask for one that the page has, outside its layout.`)
}

export function fragmentWithoutBlock(name: unknown): never {
  const remedy = "Write <%= fragment('name', () => { %>…<% }) %>."
  return fail('bad-option', `fragment(${shown(name)}) needs a name and a block. ${remedy}`, TypeError)
}

export function deferWithoutBlock(given: unknown): never {
  const remedy = 'Write <%= defer(async () => { %>…<% }) %>.'
  return fail('bad-option', `defer needs a block, but got ${shown(given)}. ${remedy}`, TypeError)
}

export function badDeferOption(option: string): never {
  const remedy = 'It takes "fallback", which is text or a block, and "rescue", which is a function.'
  return fail('bad-option', `defer can't use the option ${shown(option)}. ${remedy}`, TypeError)
}

export function deferCannotWait(): never {
  return fail('async-view', 'This page, or its layout, calls defer. Render it with renderStream or renderAsync.')
}

const INSTEAD = 'Print what defer gives with <%= %>, between tags, and call other helpers inside its block.'

export function changedHole(): never {
  const problem = "A deferred block's place was escaped, changed or cached before the block had any text."
  return fail('lost-deferred-block', `${problem} ${INSTEAD}`)
}

export function unprintedHole(): never {
  return fail('lost-deferred-block', `A deferred block's place is not in the page. ${INSTEAD}`)
}

export function lateContent(name: string): never {
  const problem = `A deferred block called contentFor(${shown(name)}, …) after the page had used that content.`
  return fail('lost-deferred-block', `${problem} Turn it round: contentFor(${shown(name)}, defer(…)).`)
}

/** 499 is what nginx logs for a visitor who left. Nobody gets the answer. */
export function visitorLeft(): Error {
  const error = new Error('The visitor left before the page was done. [visitor-left]')
  return Object.assign(error, { name: 'AbortError', code: 'visitor-left', status: 499 })
}

/** For an error that no error handler can be given, since the page goes on or has begun. */
export function reportBlockError(error: unknown): void {
  console.error('A deferred block failed:', error)
}
