// Warnings of code in a controller that runs, and gives an answer that its author did not mean.
import type { Problem } from '../catalogue.js'
import { warning } from './view-mistakes.js'

export function refusalDoesNotHalt(refusal: 'boolean' | 'status'): Problem {
  const act = refusal === 'boolean' ? 'returning false' : 'only setting a status'
  return warning(
    'likely-mistake',
    `This callback seems to refuse a request by ${act}, but the action would still run.`,
    "To halt, redirect, throw, or return an answer: `return new Response('Forbidden', { status: 403 })`.",
  )
}

export function unawaitedInCallback(name: string): Problem {
  return warning(
    'unawaited-promise',
    `This callback does not wait for "${name}", which is async, so the action would run before it ends.`,
    `Write \`await this.${name}(…)\`, or \`void this.${name}(…)\` where you mean it.`,
  )
}

export function answerDroppedInCallback(name: string): Problem {
  return warning(
    'likely-mistake',
    `This callback drops the answer that "${name}" returns, so the action would still run.`,
    `Return that answer where there is one, or declare "${name}" as a beforeAction of its own.`,
  )
}

export function undeclaredGuard(): Problem {
  return warning(
    'likely-mistake',
    'A member named "beforeAction" declares no callback, and no code reads this one, so it guards nothing.',
    "Name a method in a static block instead: `static { this.beforeAction('requireLogin') }`.",
  )
}

export function testedMethod(name: string): Problem {
  return warning(
    'likely-mistake',
    `"${name}" is a method, so this tests a function, which is always true.`,
    `Write this.${name}().`,
  )
}

export function testedPromise(name: string): Problem {
  const message = `"${name}" is async, so this tests a promise, which is always true.`
  return warning('unawaited-promise', message, `Write (await this.${name}(…)).`)
}

export function methodAsAttribute(name: string): Problem {
  return warning(
    'likely-mistake',
    `"${name}" is a method, so helperAttr gives views the function, and \`if (${name})\` always passes.`,
    `Make it a getter, \`get ${name}()\`, or expose it with helperMethod and call it.`,
  )
}

const LAYOUT_PLACES = {
  local: ['A local named "layout" is only data.', 'Give it as an option: render(name, locals, { layout }).'],
  field: ['An instance field does not choose the layout.', 'Write `static layout = …`.'],
  method: [
    'A static method does not choose the layout.',
    'Write `static layout = …`, or give render the option { layout }.',
  ],
} as const

export function misplacedLayout(place: keyof typeof LAYOUT_PLACES): Problem {
  const [message, remedy] = LAYOUT_PLACES[place]
  return warning('likely-mistake', message, remedy)
}

export function statusAsRenderOption(): Problem {
  return warning('likely-mistake', 'render only makes a string, and ignores "status".', 'Set this.response.status.')
}
