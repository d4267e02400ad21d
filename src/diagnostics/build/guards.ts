// Warnings of a `beforeAction` callback that lets the action run where its author meant it not to.
// `code` and `callee` are excerpts of the source, in backticks.
import type { Problem } from '../catalogue.js'
import { changedByDefaults } from './defaults.js'
import { likelyMistake, warning } from './view-mistakes.js'

export type RefusalKind = 'boolean' | 'status' | 'error' | 'data' | 'function'

const HOW_TO_HALT = "redirect, throw, or return an answer: `return new Response('Forbidden', { status: 403 })`"
const CALL_THE_FACTORY = 'Call it in the declaration, as in `this.beforeAction(requireRole("admin"))`.'
const HOW_TO_PASS = 'To let a request pass, return nothing.'

/** What the callback does, and what comes of that under `defaults: '0.3'`. */
const REFUSALS = {
  boolean: ['returning false', 'halt with 403'],
  status: ['only setting a status', 'halt with that status'],
  error: ['returning an error', 'throw that error'],
  data: ['returning a value that is no answer', 'fail with bad-callback'],
  function: ['returning a function', 'fail with bad-callback'],
} as const

export function refusalDoesNotHalt(kind: RefusalKind, code: string): Problem {
  if (kind === 'function') {
    const message = `This callback returns a function, ${code}, which nothing calls, so it guards nothing.`
    return likelyMistake('uncalled-guard', message, CALL_THE_FACTORY)
  }
  return likelyMistake(
    'guard-does-not-halt',
    `This callback seems to refuse a request by ${REFUSALS[kind][0]}, in ${code}, but the action would still run.`,
    `To halt, ${HOW_TO_HALT}. Or set defaults: '0.3', under which this halts.`,
  )
}

export function guardChanges(kind: RefusalKind | 'unknown', code: string): Problem {
  if (kind === 'unknown') {
    const message = `The action may no longer run after this callback. That depends on the value of ${code}.`
    return changedByDefaults(message, `${HOW_TO_PASS} A status of 300 or more halts.`)
  }
  const [act, outcome] = REFUSALS[kind]
  return changedByDefaults(
    `By ${act}, in ${code}, this callback will ${outcome}. Today the action runs.`,
    kind === 'function' ? CALL_THE_FACTORY : HOW_TO_PASS,
  )
}

export function unreadGuardMayChange(): Problem {
  return changedByDefaults(
    "The action may no longer run after this callback, whose code the build can't read.",
    'See that it returns nothing or true, and sets no status of 300 or more, for a request that may pass.',
  )
}

export function unawaitedCall(callee: string): Problem {
  return warning(
    'unawaited-promise',
    `This callback does not wait for ${callee}, which is async, so the action would run before it ends.`,
    'Write `await` before the call, or `void` where you mean it.',
  )
}

export function testedCall(callee: string): Problem {
  const message = `${callee} is async, so this callback tests a promise, which is always true.`
  return warning('unawaited-promise', message, 'Write `await` before the call.')
}

export function lateAnswer(callee: string): Problem {
  return likelyMistake(
    'late-answer',
    `This callback answers in a function that it gives to ${callee}. The action would run before that is called.`,
    'Wrap the call in a promise and await it, then answer.',
  )
}

export function answerDropped(callee: string): Problem {
  return likelyMistake(
    'dropped-answer',
    `This callback drops the answer that ${callee} returns, so the action would still run.`,
    'Return that answer where there is one, or declare the function as a beforeAction of its own.',
  )
}

export function responseNotReturned(code: string): Problem {
  const message = `This callback makes a Response, ${code}, and does not return it, so the action would still run.`
  return likelyMistake('dropped-answer', message, 'Write `return` before it.')
}

/** `actions` is empty where they can't be listed. */
export function redeclaredGuard(name: string, actions: string[]): Problem {
  const lost = actions.length > 0 ? `before ${actions.join(', ')}` : 'everywhere that the first declaration says'
  return likelyMistake(
    'redeclared-guard',
    `"${name}" is declared twice in this class. Only the last options count, so it does not run ${lost}.`,
    'Declare it once, with all of its actions in one list.',
  )
}

export function undeclaredGuard(): Problem {
  return likelyMistake(
    'undeclared-guard',
    'A member named "beforeAction" declares no callback, and no code reads this one, so it guards nothing.',
    "Name a method in a static block instead: `static { this.beforeAction('requireLogin') }`.",
  )
}
