// What the plugin says about its options and the bundler's configuration.
import type { DiagnosticCode, Problem } from '../catalogue.js'
import { fail } from '../fail.js'
import { suggest } from '../suggestion.js'

/** These have no place in a file, so they say whose they are. */
const PREFIX = 'unplugin-view-helpers:'

function warning(code: DiagnosticCode, message: string): string {
  return `${PREFIX} ${message} [${code}]`
}

export function optionsAreNoObject(given: string): never {
  return fail('invalid-option', `${PREFIX} the options must be an object, but got ${given}.`, TypeError)
}

export function unknownOption(name: string, names: string[], nearest: string | undefined): never {
  const remedy = `${suggest(nearest)}The options are ${names.join(', ')}.`
  return fail('unknown-option', `${PREFIX} there is no option "${name}". ${remedy}`, TypeError)
}

export function invalidOption(name: string, expected: string, given: string): never {
  return fail('invalid-option', `${PREFIX} the option "${name}" must be ${expected}, but got ${given}.`, TypeError)
}

export function optionNeedsConfig(name: string): never {
  const remedy = "Give it to the plugin, in the bundler's config."
  return fail('invalid-option', `${PREFIX} the option "${name}" can't be set in package.json. ${remedy}`)
}

export function missingFolder(option: string, path: string): never {
  const remedy = 'Create the folder or correct the option.'
  return fail('missing-folder', `${PREFIX} the option "${option}" names ${path}, which is not a folder. ${remedy}`)
}

export function unsupportedBundler(bundler: string, supported: readonly string[]): never {
  return fail(
    'unsupported-bundler',
    `${PREFIX} the plugin does not support ${bundler}. Use one of ${supported.join(', ')}.`,
  )
}

export function serverNeedsVite(bundler: string): never {
  const remedy = `Remove it, and make that file ${bundler}'s entry.`
  return fail('invalid-option', `${PREFIX} the option "server" works only in Vite, not in ${bundler}. ${remedy}`)
}

export function missingServerFile(path: string): never {
  const remedy = 'Give the path of the file that exports your app, with its extension.'
  return fail('invalid-option', `${PREFIX} the option "server" names ${path}, which is not a file. ${remedy}`)
}

export function serverWithManifest(): never {
  const remedy = 'Remove "manifest": with "server", the client build supplies it.'
  return fail('invalid-option', `${PREFIX} the options "server" and "manifest" can't be combined. ${remedy}`)
}

export function twoServers(): never {
  const remedy = 'Keep it on one, and mount both apps in that file.'
  return fail('invalid-option', `${PREFIX} two instances of the plugin have the option "server". ${remedy}`)
}

export function sharedTypesFile(path: string): string {
  const remedy = 'Only the first writes it. Give the others a "dts" of their own, or false.'
  return warning('shared-types-file', `several instances of the plugin have ${path} as their "dts". ${remedy}`)
}

export function loweredStaticBlock(): Problem {
  return {
    code: 'lowered-static-block',
    message: 'Another plugin has compiled this static block for a target older than ES2022.',
    remedy: `Give the plugin that compiles TypeScript the target ES2022 or later, or set mode: 'runtime'.`,
  }
}

export function badManifest(exists: boolean): Problem {
  return {
    code: 'bad-manifest',
    message: exists ? "This is not Vite's manifest." : 'The asset manifest is not there.',
    remedy:
      'Build the client first, with `build.manifest: true`, and point the `manifest` option at the file it writes. With the `server` option, `vite build` does both.',
  }
}

export function assetIsNoFile(path: string, isPublic: boolean): Problem {
  return {
    code: 'unknown-asset',
    severity: 'warning',
    message: `There is no file ${path} to build, so this call will fail in the built server.`,
    remedy: isPublic ? `It is in the public folder: write "/${path}".` : "Give the file's path from Vite's root.",
  }
}

export function developmentBuild(nodeEnv: string): Problem {
  return {
    code: 'development-build',
    severity: 'warning',
    message: `NODE_ENV is "${nodeEnv}", so in this build import.meta.env.PROD is false and import.meta.env.DEV is true. A server that listens only in production will exit at once.`,
    remedy: 'Remove NODE_ENV from the .env file or the shell, or run `NODE_ENV=production vite build`.',
  }
}

export function stylesheetOfServer(path: string): string {
  const remedy = `Link it in a view, with stylesheetLinkTag('${path}'), or import it in a browser script.`
  return warning('unlinked-stylesheet', `the server's code imports ${path}, which gives no page its rules. ${remedy}`)
}

export function computedRequire(): Problem {
  return {
    code: 'computed-require',
    severity: 'warning',
    message:
      "This require can't be bundled, since its argument is computed. The built server loads it from the source folder.",
    remedy:
      'Deploy the sources too, or require each file by a literal name. A file that is loaded both ways runs twice.',
  }
}

const SERVER_REMEDY =
  'Call `listen`, or export an Express or Fastify app, an object with a `fetch` method, or a function that makes one: `export default app`, or `module.exports = app`.'

export function serverExportsNoApp(file: string, given: string): never {
  return fail(
    'bad-server',
    `The default export of ${file} is ${given}, and nothing listens. ${SERVER_REMEDY}`,
    TypeError,
  )
}

export function serverIsSilent(file: string): string {
  return warning('bad-server', `${file} has given no app yet. It may be waiting for a database. ${SERVER_REMEDY}`)
}

export function serverEnded(file: string, outcome: string | number | null): string {
  const remedy = 'What it printed is in the terminal. It starts again with the next request.'
  return warning('bad-server', `the process of ${file} has ended, with ${outcome}. ${remedy}`)
}

export function serverReturnedResponse(file: string): never {
  const remedy = 'For a fetch handler, write `export default { fetch: handler }`.'
  return fail('bad-server', `The function that ${file} exports returned a Response. ${remedy}`, TypeError)
}

export function fetchReturnedNoResponse(file: string, given: string): never {
  return fail('bad-server', `The \`fetch\` that ${file} exports returned ${given}. Return a Response.`, TypeError)
}

export function serverListens(file: string): string {
  const remedy = "Open Vite's address. To listen in production only, call `listen` `if (import.meta.env.PROD)`."
  return warning(
    'server-listens',
    `${file} listens on a port of its own too, where pages neither reload nor have assets. ${remedy}`,
  )
}

// With no bundler

export function compilerIsMissing(): never {
  const remedy = 'Add the plugin to the bundler, or leave this package out of the bundle.'
  return fail(
    'no-compiler',
    `${PREFIX} useViews can't find its compiler, since the app was bundled without it. ${remedy}`,
  )
}

export function compilerIsSilent(): never {
  const remedy = 'Give the process more memory, or run `view-helpers build` first.'
  return fail('no-compiler', `${PREFIX} the thread that compiles the views does not answer. ${remedy}`)
}

export function unknownNamespace(path: string, pathFromName: string): Problem {
  return {
    code: 'unknown-namespace',
    severity: 'warning',
    message: `With no bundler a class can't tell its folder, so this one gets the views and the helper of "${pathFromName}".`,
    remedy: `Give it \`static controllerPath = '${path}'\`.`,
  }
}

export function noViewsToBuild(folders: string[]): never {
  const remedy = 'Name the folders of your "views" setting, as in `view-helpers build src/views`.'
  return fail('missing-folder', `${PREFIX} there are no views in ${folders.join(', ')}. ${remedy}`)
}

export function cannotWriteBuild(file: string, cause: string): never {
  return fail('bad-build', `${PREFIX} ${file} can't be written: the file system answers ${cause}. Make it writable.`)
}

export function buildIsDamaged(): string {
  return 'is damaged'
}

export function buildOfOtherVersion(version: string): string {
  return `was made by version ${version} of this package`
}

export function buildOfOtherOptions(): string {
  return 'was made before the options in package.json changed'
}

export function buildOfOtherFolders(built: string[], wanted: string[]): string {
  return `has the views of ${built.join(' ')}, and the app has its own in ${wanted.join(' ')}`
}

export function buildOfOtherSources(path: string): string {
  return `was made before ${path} changed`
}

/** `fault` is what one of the functions above gives. */
export function staleBuild(file: string, fault: string): string {
  return warning('stale-build', `${file} ${fault}, so the views are compiled anew. Run \`view-helpers build\` again.`)
}

export function unusableBuild(file: string, fault: string): never {
  return fail(
    'bad-build',
    `${PREFIX} ${file} ${fault}, and there are no views to compile. Run \`view-helpers build\` again.`,
  )
}
