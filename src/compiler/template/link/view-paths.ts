// Which files are views, and what they are named.
import picomatch from 'picomatch'
import * as problems from '../../../diagnostics/build/view-files.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import type { CompilerOptions } from '../../host.js'

export interface ViewEntry {
  /** `events/index`, for `events/index.html.ejs` and `events/index.html` too unless another view has that name. */
  name: string
  /** The path from the views folder, without `.ejs`. */
  path: string
  file: string
  /** A file that is only included is no view: it has no name at run time. */
  isView: boolean
}

type ViewOptions = Pick<CompilerOptions, 'viewExtensions' | 'excludeViews'>

/** In an import, bundlers take these for a query, a loader and a folder. */
const BUNDLER_SYNTAX = /[?!\\]/

/** Takes the ways to spell one view's path. */
type Matcher = (spellings: string[]) => boolean

const exclusions = new WeakMap<readonly string[], Matcher>()

/** A pattern that names a folder matches all that is in it. */
function matcherOf(patterns: string[]): Matcher {
  const globs = patterns.map((pattern) => pattern.normalize().replace(/^\.?\/|\/$/g, '')).filter(Boolean)
  const isMatch = picomatch(globs.flatMap((glob) => [glob, `${glob}/**`]))
  return (spellings) => spellings.some((path) => isMatch(path))
}

/** A pattern that starts with `!` is an exception to the others. */
function exclusionOf(patterns: readonly string[]): Matcher {
  const isException = (pattern: string): boolean => /^!(?!\()/.test(pattern)
  const isListed = matcherOf(patterns.filter((pattern) => !isException(pattern)))
  const isExcepted = matcherOf(patterns.filter(isException).map((pattern) => pattern.slice(1)))
  return (spellings) => isListed(spellings) && !isExcepted(spellings)
}

function isExcluded(path: string, extension: string, { excludeViews }: ViewOptions): boolean {
  if (excludeViews.length === 0) return false
  const matches = exclusions.get(excludeViews) ?? exclusionOf(excludeViews)
  exclusions.set(excludeViews, matches)
  return matches([path, path.slice(0, -extension.length)])
}

export function viewExtensionOf(path: string, { viewExtensions }: ViewOptions): string | undefined {
  return viewExtensions.find((extension) => path.endsWith(extension))
}

/** Whether a path below the views folder is that of a view. */
export function isViewPath(path: string, options: ViewOptions): boolean {
  const extension = viewExtensionOf(path, options)
  return extension !== undefined && !isExcluded(path.normalize(), extension, options)
}

export function problemWithPath(path: string): Problem | undefined {
  const [character] = BUNDLER_SYNTAX.exec(path) ?? []
  return character === undefined ? undefined : problems.badViewName(character)
}

export function problemWithName({ name, file }: ViewEntry): Problem | undefined {
  // The index drops `.html` from a name unless another view has the result.
  const isHidden = name.endsWith('.html') && file.endsWith('.ejs')
  return problemWithPath(name) ?? (isHidden ? problems.duplicateView(name.slice(0, -'.html'.length), name) : undefined)
}
