// What a running program throws about controllers and helper files. `place` names the declaration or the file.
import { fail } from '../fail.js'
import { shown } from '../shown.js'
import { suggest } from '../suggestion.js'

export function placeOfDeclaration(method: string, controller: string): string {
  return `${method} in the controller "${controller}"`
}

/** Names a function and an instance, which are the likely slips in a declaration. */
function describe(value: unknown): string {
  if (typeof value === 'function') return `the function ${value.name || '(anonymous)'}`
  return typeof value === 'object' && value !== null ? `an instance of ${value.constructor?.name}` : shown(value)
}

export function lateDeclaration(what: string, controller: string): never {
  return fail(
    'late-declaration',
    `${what} reached the compiled controller "${controller}" at run time. Declare it in a static block, or set mode: 'runtime'.`,
  )
}

export function changedArgument(controller: string): never {
  return fail(
    'late-declaration',
    `An array or an object that the controller "${controller}" declares helpers with was changed after the build had read it. Write all of its contents where it is defined, or set mode: 'runtime'.`,
  )
}

export function changedHelperFile(name: string): never {
  return fail(
    'late-declaration',
    `The object that the helper file "${name}" exports gained or lost a member after the build had read it. Write all of its members in that file, or set mode: 'runtime'.`,
  )
}

/** `subject` is a controller's label, where there is one. */
export function ambiguousApplication(subject = 'this call'): never {
  return fail(
    'ambiguous-application',
    `Several applications are loaded, and ${subject} belongs to none. Extend a controller of one.`,
  )
}

export function undefinedMethod(name: string): never {
  return fail('undefined-method', `helperMethod "${name}" is no method of this controller. Define it.`, TypeError)
}

export function noController(name: string): never {
  return fail(
    'no-controller',
    `"${name}" needs a controller, and the static helpers have none. Use an instance's helpers.`,
  )
}

export function missingHelper(name: string, path: string, folders: string[], nearest: string | undefined): never {
  const remedy =
    folders.length > 0
      ? `${suggest(nearest)}Looked for ${path}_helper in ${folders.join(', ')}.`
      : 'Add the plugin to your bundler, or call loadHelpers() before the controllers are imported.'
  return fail('missing-helper', `There is no helper "${name}". ${remedy}`)
}

export function duplicateHelper(name: string, oneFile: string, otherFile: string): never {
  return fail('duplicate-helper', `${oneFile} and ${otherFile} both spell the helper "${name}". Rename or merge them.`)
}

export function reservedName(place: string, name: string): never {
  return fail('reserved-name', `${place}: the view needs the name "${name}". Rename it.`)
}

export function argumentIsNoName(place: string, given: unknown): never {
  return fail('bad-argument', `${place} was given ${describe(given)}. Pass names as strings.`, TypeError)
}

export function argumentIsNoModule(place: string, given: unknown): never {
  const remedy = "Pass a name, a module, 'all', an array of these, or a block last."
  return fail('bad-argument', `${place} was given ${describe(given)}. ${remedy}`, TypeError)
}

export function blockReturnsNoObject(place: string, given: unknown): never {
  return fail(
    'bad-argument',
    `The block of ${place} returned ${describe(given)}. Return an object of helpers.`,
    TypeError,
  )
}

export function privateMember(place: string, name: string): never {
  return fail('private-member', `${place}: a view can't reach "${name}". Make it private or protected instead.`)
}

export function getterAsMethod(place: string, name: string): never {
  return fail('getter-as-method', `${place}: "${name}" is a getter. Expose it with helperAttr.`)
}

export function helperNotLoaded(name: string): never {
  return fail('helper-not-loaded', `The helper "${name}" is still loading. Await loadHelpers() first.`)
}

export function unknownLoaderOption(name: string, options: string[], nearest: string | undefined): never {
  const remedy = `${suggest(nearest)}The options are ${options.join(' and ')}.`
  return fail('unknown-option', `loadHelpers has no option "${name}". ${remedy}`)
}

export function missingHelpersFolder(folder: string): never {
  return fail('missing-folder', `loadHelpers: ${folder} is not a folder. Pass the folder that holds the helper files.`)
}
