// How names are spelt. The compiler and the runtime must agree on this, so it imports nothing.

/** Names that the view or the template language needs for itself. */
export const RESERVED_NAMES: readonly string[] = [
  '__proto__',
  'constructor',
  'controller',
  'include',
  'locals',
  'render',
  'renderAsync',
]

const SOURCE_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/
const NOT_APPLICATION_CODE = /\.(?:test|spec|d)\.[^./]+$|(?:^|\/)(?:__tests__|__mocks__|node_modules)\//
const HELPER_SUFFIX = /(?<=[^/])[._]helper$/

/** `Admin/APIKeys`, `Admin::APIKeys` and `admin/api-keys` all give `admin/api_keys`. */
export function underscore(name: string): string {
  return name
    .normalize()
    .replaceAll('::', '/')
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|-/gu, '_')
    .toLowerCase()
}

/** Whether a path is JavaScript or TypeScript. */
export function isScript(path: string): boolean {
  return SOURCE_EXTENSION.test(path)
}

/** Whether a path below an app folder is a script, and neither a test nor a declaration file. */
export function isApplicationScript(relativePath: string): boolean {
  return isScript(relativePath) && !NOT_APPLICATION_CODE.test(relativePath)
}

/** The helper that a path below a helpers folder spells, if any: `admin/TwoWordsHelper.ts` gives `admin/two_words`. */
function helperNameOfFile(relativePath: string): string | undefined {
  if (!isApplicationScript(relativePath)) return undefined
  const stem = underscore(relativePath.replace(SOURCE_EXTENSION, ''))
  return HELPER_SUFFIX.test(stem) ? stem.replace(HELPER_SUFFIX, '') : undefined
}

/** The path of a class in a folder below the controllers folder. A class with no name has none. */
export function controllerPathOf(className: string | undefined, folder = ''): string | undefined {
  const name = className?.replace(/Controller$/, '')
  return name ? underscore(folder ? `${folder}/${name}` : name) : undefined
}

/** One folder's helper files in the order of `helper('all')`, or two files that spell one name. */
export function nameHelperFiles(relativePaths: readonly string[]): {
  files: Map<string, string>
  clashes: { name: string; first: string; second: string }[]
} {
  const files = new Map<string, string>()
  const clashes = []
  for (const path of relativePaths.toSorted()) {
    const name = helperNameOfFile(path)
    if (name === undefined) continue
    const first = files.get(name)
    if (first === undefined) files.set(name, path)
    else clashes.push({ name, first, second: path })
  }
  return { files: new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1))), clashes }
}
