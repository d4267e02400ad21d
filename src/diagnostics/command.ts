// What the `view-helpers` command says when it can't run.
import { fail } from './fail.js'
import { suggest } from './suggestion.js'

export function badUsage(message: string): never {
  return fail('bad-usage', `${message.trim()} See view-helpers --help.`)
}

export function noCommand(): never {
  return badUsage('Name a command: inspect, check, build or routes.')
}

export function unknownCommand(name: string, nearest: string | undefined): never {
  return badUsage(`There is no command "${name}". ${suggest(nearest)}`)
}

export function extraOperand(operand: string, command: string): never {
  return badUsage(`"${operand}" is one argument too many for ${command}.`)
}

export function unknownFlag(flag: string, nearest: string | undefined): never {
  return badUsage(`There is no flag ${flag}. ${suggest(nearest)}`)
}

export function emptyFlag(flag: string): never {
  return badUsage(`${flag} was given an empty value.`)
}

export function contradictingFlags(name: string): never {
  return badUsage(`--${name} and --no-${name} contradict each other.`)
}

export function flagOfOtherCommand(name: string, command: string): never {
  return badUsage(`--${name} is a flag of ${command}.`)
}

export function bundlerFlagOfBuild(name: string): never {
  return badUsage(
    `build reads no bundler's config, and so takes no --${name}. Put options under "viewHelpers" in package.json.`,
  )
}

export function nothingToPrint(): never {
  return badUsage('--code needs the name of a view or a controller.')
}

export function badAlias(given: string): never {
  return badUsage(`--alias takes name=path, such as @=./app, but got "${given}".`)
}

export function unknownBundler(name: string, bundlers: string[], nearest: string | undefined): never {
  return badUsage(`There is no bundler "${name}". ${suggest(nearest)}The bundlers are ${bundlers.join(', ')}.`)
}

export function configOfUnknownBundler(file: string): never {
  return badUsage(`The name of ${file} does not tell whose config it is. Add --bundler.`)
}

export function missingConfigFile(file: string): never {
  return fail('missing-config', `There is no file ${file}. Correct --config.`)
}

export function noConfigFor(bundler: string, folder: string): never {
  return fail('missing-config', `No config for ${bundler} was found in ${folder}. Name it with --config.`)
}

export function configDoesNotLoad(file: string, cause: string): never {
  const remedy = 'Mend that, or pass --no-config and give the options as flags.'
  return fail('bad-config', `${file} could not be loaded: ${cause}.\n${remedy}`)
}

/** A cause for `configDoesNotLoad`. */
export function bundlerNotInstalled(name: string, folder: string): string {
  return `${name} is not installed in ${folder}`
}

/** A note, which does not stop the command. */
export function pluginNotConfigured(plugin: string, configs: string): string {
  return `${plugin} is not in ${configs}, so its default options apply. Pass --config or --no-config to choose.`
}

/** A note, which does not stop the command. */
export function projectHasErrors(errorCount: string): string {
  return `The project has ${errorCount}. Run view-helpers check.`
}

export function noRoutes(folder: string): string {
  return `No controller in ${folder} has \`static routes\`.`
}

/** A note, which does not stop the command. */
export function unreadRoutes(controller: string, file: string): string {
  return `Some routes of ${controller} (${file}) are known only at run time, and are not listed.`
}

export function configLacksPlugin(file: string, plugin: string): never {
  const remedy = 'Add it to the plugins of the default export, or pass --no-config.'
  return fail('bad-config', `${file} does not use ${plugin}. ${remedy}`)
}

export function missingRoot(folder: string): never {
  return fail('missing-folder', `There is no folder ${folder}. Correct --root.`)
}

export function noProject(root: string, folders: string[]): never {
  const remedy = "Run this in the project's folder, or pass --root or --controllers-dir."
  return fail('no-project', `${root} has none of ${folders.join(', ')}. ${remedy}`)
}

/** `note` says that the project has errors, which may be why. */
export function unknownController(name: string, nearest: string | undefined, note: string | undefined): never {
  const remedy = note ?? 'With no name, inspect prints them all.'
  return fail('unknown-controller', `There is no controller "${name}". ${suggest(nearest)}${remedy}`)
}

export function unknownViewOrController(name: string, nearest: string | undefined): never {
  const remedy = 'Name a view as render does, a controller by its class or path, or either by its file.'
  return fail('unknown-controller', `There is no view or controller "${name}". ${suggest(nearest)}${remedy}`)
}
