// Warnings of code in a controller that runs, and gives an answer that its author did not mean.
import type { Problem } from '../catalogue.js'
import { likelyMistake, warning } from './view-mistakes.js'

export function testedMethod(name: string): Problem {
  return likelyMistake(
    'tested-method',
    `"${name}" is a method, so this tests a function, which is always true.`,
    `Write this.${name}().`,
  )
}

export function testedPromise(name: string): Problem {
  const message = `"${name}" is async, so this tests a promise, which is always true.`
  return warning('unawaited-promise', message, `Write (await this.${name}(…)).`)
}

export function methodAsAttribute(name: string): Problem {
  return likelyMistake(
    'method-as-attribute',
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
  return likelyMistake('misplaced-layout', message, remedy)
}
