// What the compiler says about the files of views, and about finding them.
import type { Problem } from '../catalogue.js'
import { suggest } from '../suggestion.js'

export function viewFileIsGone(): Problem {
  return { code: 'missing-view', message: 'The file does not exist.', remedy: 'Restore it, or build again.' }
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

export function noViews(extensions: readonly string[], foundExtension: string | undefined): Problem {
  return {
    code: 'no-views',
    severity: 'warning',
    message: `The views folder has no view: no file that ends in ${extensions.join(' or ')} and is not excluded.`,
    remedy: foundExtension
      ? `If files like this one are views, set the option viewExtensions: ['${foundExtension}'].`
      : 'Add a view, or check the options viewsDir and excludeViews.',
  }
}

/** The last line of a build that broken views have failed. */
export function excludeViewsHint(): string {
  return 'A broken view that nothing renders can be left out of the build with the excludeViews option.'
}

export function includeOutsideProject(name: string): Problem {
  return {
    code: 'missing-include',
    message: `"${name}" is outside the project, and only the project's files can be included.`,
    remedy: "Move it into the project, or set the plugin's root option to a folder that holds it.",
  }
}

export function missingInclude(name: string, files: string[], nearest: string | undefined): Problem {
  return {
    code: 'missing-include',
    message: `There is no file "${name}" to include. Looked for ${files.join(' and ')}, from the views folder.`,
    remedy: `${suggest(nearest)}A name with no extension means an .ejs file or a view.`,
  }
}

export function includeNotYetMade(name: string, files: string[]): Problem {
  return {
    ...missingInclude(name, files, undefined),
    severity: 'warning',
    remedy: 'A render that reaches this call will fail. If a build of your own makes the file, run that one first.',
  }
}

export function includeCycle(name: string): Problem {
  return {
    code: 'template-too-deep',
    message: `"${name}" comes to include itself, and <% include name %> copies a file's text in, so this never ends.`,
    remedy: `Write <%- include('${name}', { … }) %>, which can recurse.`,
  }
}

export function splicedTooLarge(limit: number): Problem {
  return {
    code: 'template-too-large',
    message: `With the files that <% include name %> copies into it, the view has more than ${limit} characters.`,
    remedy: "Write <%- include('name') %>, which copies nothing.",
  }
}
