// What a render throws.
import { fail } from '../fail.js'

export function missingView(names: string[]): never {
  return fail('missing-view', `There is no view "${names.join('" or "')}" in the views folder.`)
}

export function includeOutsideViews(name: string): never {
  return fail('missing-view', `"${name}" is outside the views folder. Only compiled views can be included.`)
}

export function missingLocal(view: string, name: string): never {
  return fail('missing-local', `The view "${view}" needs the local "${name}". Pass it, or declare it as ${name}?.`)
}

export function undefinedName(name: string): never {
  return fail('undefined-name', `${name} is not defined: it is no local or helper.`, ReferenceError)
}

export function notAFunction(name: string): never {
  return fail('not-a-function', `${name} is not a function.`, TypeError)
}

export function localShadowsHelper(name: string): never {
  return fail('local-shadows-helper', `The local "${name}" is a function with a helper's name. Rename or declare it.`)
}

export function asyncView(name: string): never {
  return fail('async-view', `"${name}" or its layout awaits. Use renderAsync.`)
}

export function asyncInclude(name: string): never {
  return fail('async-view', `"${name}" awaits. Write \`await include(…)\`, and render the page with renderAsync.`)
}

export function asyncBlockOutsideCall(): never {
  return fail('async-block', 'A block that awaits must be written in the call itself, as `async () => { … }`.')
}

export function printedPromise(): never {
  return fail('unawaited-promise', 'A promise was printed. Await it.', TypeError)
}
