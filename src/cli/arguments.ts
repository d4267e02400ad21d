import { parseArgs } from 'node:util'
import { fail } from '../diagnostics/fail.js'
import { didYouMean } from '../nearest.js'
import type { Options } from '../plugin/options.js'

export const HELP = `Usage: view-helpers <command> [flags]

Commands
  inspect [controller]   Print each helper, where it comes from and what it shadows,
                         and whether the controller compiled. Name it by class, path or file.
  check                  Report every diagnostic and write the types, without bundling.

Flags
  --json                    Print JSON.
  -c, --config <file>       The bundler's config. By default, the first that uses the plugin.
  --no-config               Load no config.
  --bundler <name>          Whose config it is, where the file's name does not tell.
  --root <folder>           The project's folder. By default, the nearest one.
  --alias <name>=<path>     Resolve imports of a name to a path. Can be repeated.
  -h, --help                Print this.
  -v, --version             Print the version.

The plugin's options, which replace those in the config
  --controllers-dir <folder>
  --helpers-dir <folder>    Can be repeated.
  --views-dir <folder>
  --mode <compiled|runtime>
  --strict, --no-strict
  --include-all-helpers, --no-include-all-helpers
  --standard-helpers, --no-standard-helpers
  --dts <file>, --no-dts

Exit codes: 0 success, 1 the project has errors, 2 the command could not run.`

const SWITCHES = ['strict', 'include-all-helpers', 'standard-helpers'] as const
const ON = { type: 'boolean' } as const
const TEXT = { type: 'string' } as const
const FLAGS = {
  json: ON,
  config: { ...TEXT, short: 'c' },
  'no-config': ON,
  bundler: TEXT,
  root: TEXT,
  alias: { ...TEXT, multiple: true },
  help: { ...ON, short: 'h' },
  version: { ...ON, short: 'v' },
  'controllers-dir': TEXT,
  'helpers-dir': { ...TEXT, multiple: true },
  'views-dir': TEXT,
  mode: TEXT,
  strict: ON,
  'no-strict': ON,
  'include-all-helpers': ON,
  'no-include-all-helpers': ON,
  'standard-helpers': ON,
  'no-standard-helpers': ON,
  dts: TEXT,
  'no-dts': ON,
} as const

/** Each command, and how many operands it takes at most. */
const COMMANDS = new Map([
  ['inspect', 1],
  ['check', 0],
])

export interface Arguments {
  command: 'inspect' | 'check' | 'help' | 'version'
  controller: string | undefined
  json: boolean
  config: string | false | undefined
  bundler: string | undefined
  root: string | undefined
  aliases: Record<string, string>
  /** Only those that were given. */
  options: Options
}

export function badUsage(message: string): never {
  return fail('bad-usage', `${message} See view-helpers --help.`)
}

export function readArguments(args: string[]): Arguments {
  const { values, positionals } = parse(args)
  for (const name of [...SWITCHES, 'config', 'dts'] as const) {
    if (values[name] !== undefined && values[`no-${name}`])
      badUsage(`--${name} and --no-${name} contradict each other.`)
  }
  const [strict, includeAllHelpers, standardHelpers] = SWITCHES.map((name) => !values[`no-${name}`] && values[name])
  const options = {
    controllersDir: values['controllers-dir'],
    helpersDir: values['helpers-dir'],
    viewsDir: values['views-dir'],
    mode: values.mode,
    strict,
    includeAllHelpers,
    standardHelpers,
    dts: !values['no-dts'] && values.dts,
  }
  return {
    command: values.help ? 'help' : values.version ? 'version' : commandOf(positionals),
    controller: positionals[1],
    json: values.json ?? false,
    config: !values['no-config'] && values.config,
    bundler: values.bundler,
    root: values.root,
    aliases: Object.fromEntries((values.alias ?? []).map(aliasOf)),
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  }
}

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue
    const { name, rawName, value } = token
    if (!Object.hasOwn(FLAGS, name)) {
      const flags = Object.keys(FLAGS).map((each) => `--${each}`)
      badUsage(`There is no flag ${rawName}. ${didYouMean(rawName, flags)}`.trim())
    }
    if (value === '') badUsage(`${rawName} was given an empty value.`)
  }
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true })
  } catch (error) {
    return badUsage((error as Error).message.replace(/\.?(?:\n[\s\S]*)?$/, '.'))
  }
}

function commandOf([command, ...operands]: string[]): Arguments['command'] {
  if (command === undefined) badUsage('Name a command: inspect or check.')
  if (command === 'help') return command
  const limit = COMMANDS.get(command)
  if (limit === undefined) badUsage(`There is no command "${command}". ${didYouMean(command, COMMANDS.keys())}`.trim())
  if (operands.length > limit) badUsage(`"${operands[limit]}" is one argument too many for ${command}.`)
  return command as Arguments['command']
}

function aliasOf(text: string): [string, string] {
  const [, name, target] = /^([^=]+)=(.+)$/.exec(text) ?? []
  return name && target ? [name, target] : badUsage(`--alias takes name=path, such as @=./app, but got "${text}".`)
}
