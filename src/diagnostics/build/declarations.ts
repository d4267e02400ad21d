// What the compiler says about controllers and helper files.

import type { Problem } from '../catalogue.js'
import { suggest } from '../suggestion.js'
import * as reasons from './fallback-reasons.js'

/** A name that no class has a member of, and the nearest one that is there. */
export interface MissingMember {
  name: string
  className: string | undefined
  nearest: string | undefined
}

export function syntaxError(reason: string): Problem {
  return { code: 'syntax-error', message: `${reason}.`, remedy: 'Mend the syntax of this file.' }
}

export function missingHelper(name: string, path: string, folders: string[], nearest: string | undefined): Problem {
  return {
    code: 'missing-helper',
    message: `There is no helper "${name}". Looked for ${path}_helper.ts, in any spelling, in ${folders.join(', ')}.`,
    remedy: `${suggest(nearest)}Add the file, or correct the name.`,
  }
}

export function duplicateHelper(name: string, oneFile: string, otherFile: string): Problem {
  return {
    code: 'duplicate-helper',
    message: `${oneFile} and ${otherFile} both spell the helper "${name}".`,
    remedy: 'Rename one of them, or merge them.',
  }
}

/** What a declaration was given, where that is an import of nothing. */
export function absentExport(code: string): string {
  return `${code}, which its module does not export`
}

export function argumentIsNoName(method: string, given: string): Problem {
  return { code: 'bad-argument', message: `${method} was given ${given}.`, remedy: 'Pass the names as strings.' }
}

export function argumentIsNoModule(method: string, given: string): Problem {
  return {
    code: 'bad-argument',
    message: `${method} was given ${given}.`,
    remedy: "Pass a helper's name, a module, 'all', or an array of these. Only the last argument can be a block.",
  }
}

export function blockReturnsNoObject(block: string): Problem {
  return {
    code: 'bad-argument',
    message: `No object is returned by the block ${block}.`,
    remedy: 'Return an object of helpers: `() => ({ name() { … } })`.',
  }
}

export function reservedName(name: string, reserved: readonly string[]): Problem {
  return {
    code: 'reserved-name',
    message: `"${name}" is reserved, and can't be the name of a helper.`,
    remedy: `Rename it. The view needs these names for itself: ${reserved.join(', ')}.`,
  }
}

export function undefinedMethod({ name, className, nearest }: MissingMember): Problem {
  return {
    code: 'undefined-method',
    message: `helperMethod names "${name}", which ${className ?? 'this controller'}, its ancestors and its descendants do not define.`,
    remedy: `${suggest(nearest)}Define the method. If it is added at run time, say so in the class: \`declare ${name}: () => unknown\`.`,
  }
}

export function getterAsMethod(name: string): Problem {
  return {
    code: 'getter-as-method',
    message: `helperMethod names "${name}", which is a getter.`,
    remedy: `Expose it with helperAttr('${name}'), and read it in views with no parentheses.`,
  }
}

export function privateMember(name: string): Problem {
  return {
    code: 'private-member',
    message: `A view can't reach ${name}: only its own class can use a #private member.`,
    remedy: 'Drop the #. A member marked `private` or `protected` can be exposed.',
  }
}

const FALLBACK_REMEDIES: Record<string, string> = {
  [reasons.IN_COMMONJS_FILE]: 'Write the file with `import` and `export`.',
  [reasons.COMMONJS_EXPORTS]: 'Write that file with `import` and `export`.',
  [reasons.OTHER_APPLICATION]: "Move the class into one application's controllers folder.",
  [reasons.READ_TOO_EARLY]: 'Move it below the last declaration.',
  [reasons.CALL_READS_TOO_EARLY]: 'Move it below the last declaration.',
}

export function runtimeFallback(
  className: string | undefined,
  { reason, cause }: { reason: string; cause: string },
  { strict }: { strict: boolean },
): Problem {
  const remedy =
    FALLBACK_REMEDIES[cause] ?? 'Declare helpers with constant arguments, in plain statements of a static block.'
  const consequence = strict
    ? 'Without `strict`, it and its descendants would run in runtime mode.'
    : 'Until then it and its descendants run in runtime mode, with the same results.'
  return {
    code: 'runtime-fallback',
    severity: strict ? 'error' : 'warning',
    message: `${className ?? 'This controller'} can't be compiled: ${reason}.`,
    remedy: `${remedy} ${consequence}`,
  }
}

export function declarationFromOtherFile(call: string, className: string | undefined): Problem {
  return {
    code: 'late-declaration',
    severity: 'warning',
    message: `${call} will throw: ${className ?? 'the controller'} is compiled from its own file alone.`,
    remedy: "Move the declaration into a static block of the class, or set mode: 'runtime'.",
  }
}

export function patchedController(patch: string): Problem {
  return {
    code: 'patched-controller',
    severity: 'warning',
    message: `${patch} changes no compiled controller's helpers: the build has already worked them out.`,
    remedy: "Write the declaration or the path in the class itself, or set mode: 'runtime'.",
  }
}

export function unloadedHelper(name: string): Problem {
  return {
    code: 'unloaded-helper',
    severity: 'warning',
    message: `No controller includes the helper "${name}", so its file is not loaded, and this does not run. In runtime mode it does.`,
    remedy: 'Include the helper, or move this to a file that the app imports.',
  }
}

export function declarationOnController(call: string): Problem {
  return {
    code: 'late-declaration',
    severity: 'warning',
    message: `${call} will throw: its subclasses are compiled without it.`,
    remedy: "Move the declaration into a static block of your root controller, or set mode: 'runtime'.",
  }
}

const MAX_PLACES_LISTED = 3

export function shadowedHelper(name: string, winnerFile: string, replaced: string[]): Problem {
  const more = replaced.length > MAX_PLACES_LISTED ? ` and ${replaced.length - MAX_PLACES_LISTED} more` : ''
  return {
    code: 'shadowed-helper',
    severity: 'warning',
    message: `Under 'all', "${name}" in ${winnerFile} replaces the one in ${replaced.slice(0, MAX_PLACES_LISTED).join(', ')}${more}.`,
    remedy: 'Rename one of them. If it is meant to replace the other, wrap it in override().',
  }
}

export function reassignedHelper(write: string): Problem {
  return {
    code: 'reassigned-helper',
    severity: 'warning',
    message: `${write} may replace a helper. A view that is already rendering goes on calling the old one.`,
    remedy:
      "Move this code into the controllers folder or a helper file, where the build allows for it, or set mode: 'runtime'.",
  }
}

export function reassignedExport(name: string): Problem {
  return {
    code: 'reassigned-helper',
    severity: 'warning',
    message: `Views do not see this change to "${name}": a helper is read once, when a controller is first used.`,
    remedy: 'Export a function that returns the current value, and call it in the view.',
  }
}

export function missingRenderedView(
  kind: 'view' | 'layout',
  name: string,
  tried: string[],
  nearest: string | undefined,
): Problem {
  return {
    code: 'missing-view',
    severity: 'warning',
    message: `There is no ${kind} "${name}". Looked for ${tried.join(', ')} in the views folder.`,
    remedy: `${suggest(nearest)}Add the ${kind}, or correct the name.`,
  }
}

export function droppedRender(method: string): Problem {
  return {
    code: 'dropped-render',
    severity: 'warning',
    message: `The page that ${method} returns is dropped, so nothing sends it.`,
    remedy: `Write \`return this.${method}(…)\`.`,
  }
}

export function undefinedCallback(method: string, { name, className, nearest }: MissingMember): Problem {
  return {
    code: 'bad-callback',
    message: `${method} names "${name}", which ${className ?? 'this controller'}, its ancestors and its descendants do not define.`,
    remedy: `${suggest(nearest)}Define the method, or correct the name.`,
  }
}

export function undefinedAction(option: string, { name, className, nearest }: MissingMember): Problem {
  return {
    code: 'bad-callback',
    message: `\`${option}\` names "${name}", which is no action of ${className ?? 'this controller'} or of its descendants.`,
    remedy: `${suggest(nearest)}Define the action, or correct the name.`,
  }
}

export function unknownCallbackOption(
  method: string,
  name: string,
  options: string[],
  nearest: string | undefined,
): Problem {
  return {
    code: 'bad-callback',
    message: `${method} has no option "${name}".`,
    remedy: `${suggest(nearest)}The options are ${options.join(', ')}.`,
  }
}
