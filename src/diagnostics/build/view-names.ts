// What the compiler says about the names in a view, and about the names of views.
import type { Problem } from '../catalogue.js'
import { suggest } from '../suggestion.js'

/** Some controller has helpers that only the run time knows, so a name that seems wrong may be right. */
interface Certainty {
  isUncertain: boolean
}

export function badViewName(character: string): Problem {
  return {
    code: 'bad-view-name',
    message: `A view's path can't hold "${character}", to which bundlers give a meaning of their own.`,
    remedy: 'Rename the file or its folder.',
  }
}

export function duplicateView(shortName: string, fullName: string): Problem {
  return {
    code: 'duplicate-view',
    severity: 'warning',
    message: `"${shortName}" means the .ejs file beside this one, and never this one.`,
    remedy: `Remove one of the two, or render this one as "${fullName}".`,
  }
}

export function includeOutsideViews(name: string): Problem {
  return {
    code: 'missing-include',
    message: `"${name}" is outside the views folder, and only compiled views can be included.`,
    remedy: 'Move it into the views folder, as an .ejs file.',
  }
}

export function missingInclude(name: string, files: string[], nearest: string | undefined): Problem {
  return {
    code: 'missing-include',
    message: `There is no view "${name}" to include. Looked for ${files.join(' and ')}.`,
    remedy: `${suggest(nearest)}Only .ejs files in the views folder can be included.`,
  }
}

export function unknownName(name: string, nearest: string | undefined, { isUncertain }: Certainty): Problem {
  return {
    code: 'unknown-name',
    severity: isUncertain ? 'warning' : 'error',
    message: `"${name}" is no declared local, ${isUncertain ? 'known ' : ''}helper or global.`,
    remedy: `${suggest(nearest)}If it is a local, add it to the declaration.`,
  }
}

export function unknownHelper(name: string, nearest: string, { isUncertain }: Certainty): Problem {
  return {
    code: 'unknown-helper',
    severity: 'warning',
    message: `"${name}" is called, and is no ${isUncertain ? 'known ' : ''}helper.`,
    remedy: `${suggest(nearest)}If it is a local, declare the view's locals.`,
  }
}

export function helperNotIncluded(name: string, controller: string, otherController: string): Problem {
  return {
    code: 'helper-not-included',
    severity: 'warning',
    message: `${controller} has no helper "${name}". ${otherController} has it.`,
    remedy: `Declare it in ${controller} too, or in a parent of both.`,
  }
}

export function asyncHelperInText(name: string): Problem {
  return {
    code: 'unawaited-promise',
    severity: 'warning',
    message: `"${name}" is async, so this would print "[object Promise]".`,
    remedy: `Write await ${name}(…).`,
  }
}
