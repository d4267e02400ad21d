// What a render throws.
import { fail, warn } from '../fail.js'
import { suggest } from '../suggestion.js'

export function missingView(names: string[], nearest: string | undefined): never {
  return fail(
    'missing-view',
    `There is no view "${names.join('" or "')}" in the views folder. ${suggest(nearest)}`.trim(),
  )
}

export function viewsNotCompiled(name: string | undefined): never {
  return fail(
    'missing-view',
    `Can't render "${name}": views need the plugin, or useViews(app). Build with it, or test with Vitest.`,
  )
}

export function layoutOutsidePage(): never {
  return fail('bad-layout', 'layout() was called outside a page. Call it in a view.')
}

export function layoutCycle(): never {
  return fail('bad-layout', 'The layouts form a cycle. Remove a call of layout().')
}

export function uncalledHelper(name: string, isBuiltIn: boolean): never {
  const remedy = isBuiltIn
    ? `Call it. If it is meant as a local, pass it, or read locals.${name}.`
    : `Write ${name}(), or expose a getter with helperAttr.`
  return fail('uncalled-helper', `"${name}" is a helper, and is used without being called. ${remedy}`, TypeError)
}

export function includeOutsideViews(name: string): never {
  return fail('missing-view', `"${name}" is outside the views folder. A computed name reaches only compiled views.`)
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
  return fail(
    'local-shadows-helper',
    `The local "${name}" is a function, and the app has a helper of that name. Rename it, or declare it in the view.`,
  )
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

const replacedNames = /* @__PURE__ */ new Set<string>()

export function warnOfReplacedHelper(name: string): void {
  if (replacedNames.has(name)) return
  replacedNames.add(name)
  warn(
    'replaced-helper',
    `The helper "${name}" was replaced during a render, and the views that had started may have called the old one. ` +
      'Replace it before the render, or in a helper or a controller, where the compiler sees it.',
  )
}
