import { parseArgs } from 'node:util'
import * as errors from '../diagnostics/command.js'
import { nearestName } from '../nearest.js'
import type { Options } from '../plugin/options.js'

export const HELP = `Usage: view-helpers <command> [flags]

Commands
  inspect [controller]   Print each helper, where it comes from and what it shadows,
                         and whether the controller compiled. Name it by class, path or file.
  inspect --code <name>  Print the code that a view or a controller compiles to.
  check                  Report every diagnostic and write the types, without bundling.
  check --defaults 0.3   Also list each place that those defaults would change.
  build [folder…]        Compile the views ahead of time, for an app with no bundler.
                         Name the folders of its "views" setting, if they are not the usual one.
  routes                 Print the routes, in their order of matching.

Flags
  --json                    Print JSON.
  --fail-on-warnings        With check: exit with 1 where there is a warning too.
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
  --view-extensions <.ext>  Can be repeated, or list several with commas.
  --exclude-views <glob>    Can be repeated.
  --server <file>
  --mode <compiled|runtime>
  --defaults <0.2|0.3>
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
  code: ON,
  'fail-on-warnings': ON,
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
  'view-extensions': { ...TEXT, multiple: true },
  'exclude-views': { ...TEXT, multiple: true },
  server: TEXT,
  mode: TEXT,
  defaults: TEXT,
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
  ['build', Number.POSITIVE_INFINITY],
  ['routes', 0],
])

/** The flags that only one command has. */
const COMMAND_OF_FLAG = { code: 'inspect', 'fail-on-warnings': 'check' } as const
const BUNDLER_FLAGS = ['config', 'bundler', 'alias']

export interface Arguments {
  command: 'inspect' | 'check' | 'build' | 'routes' | 'help' | 'version'
  /** What to inspect: a controller or, with `code`, a view too. */
  subject: string | undefined
  /** What to build. */
  folders: string[]
  json: boolean
  code: boolean
  failOnWarnings: boolean
  config: string | false | undefined
  bundler: string | undefined
  root: string | undefined
  aliases: Record<string, string>
  /** Only those that were given. */
  options: Options
}

export function readArguments(args: string[]): Arguments {
  const { values, positionals } = parse(args)
  for (const name of [...SWITCHES, 'config', 'dts'] as const) {
    if (values[name] !== undefined && values[`no-${name}`]) errors.contradictingFlags(name)
  }
  const [strict, includeAllHelpers, standardHelpers] = SWITCHES.map((name) => !values[`no-${name}`] && values[name])
  const options = {
    controllersDir: values['controllers-dir'],
    helpersDir: values['helpers-dir'],
    viewsDir: values['views-dir'],
    viewExtensions: values['view-extensions']?.flatMap((list) => list.split(',')),
    excludeViews: values['exclude-views'],
    server: values.server,
    mode: values.mode,
    defaults: values.defaults,
    strict,
    includeAllHelpers,
    standardHelpers,
    dts: !values['no-dts'] && values.dts,
  }
  const command = values.help ? 'help' : values.version ? 'version' : commandOf(positionals)
  for (const [flag, owner] of Object.entries(COMMAND_OF_FLAG)) {
    if (flag in values && COMMANDS.has(command) && command !== owner) errors.flagOfOtherCommand(flag, owner)
  }
  for (const flag of BUNDLER_FLAGS) if (command === 'build' && flag in values) errors.bundlerFlagOfBuild(flag)
  if (command === 'inspect' && values.code && positionals[1] === undefined) errors.nothingToPrint()
  return {
    command,
    subject: positionals[1],
    folders: positionals.slice(1),
    json: values.json ?? false,
    code: values.code ?? false,
    failOnWarnings: values['fail-on-warnings'] ?? false,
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
      errors.unknownFlag(rawName, nearestName(rawName, flags))
    }
    if (value === '') errors.emptyFlag(rawName)
  }
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true })
  } catch (error) {
    return errors.badUsage((error as Error).message.replace(/\.?(?:\n[\s\S]*)?$/, '.'))
  }
}

function commandOf([command, ...operands]: string[]): Arguments['command'] {
  if (command === undefined) errors.noCommand()
  if (command === 'help') return command
  const limit = COMMANDS.get(command)
  if (limit === undefined) errors.unknownCommand(command, nearestName(command, COMMANDS.keys()))
  const extra = operands[limit]
  if (extra !== undefined) errors.extraOperand(extra, command)
  return command as Arguments['command']
}

function aliasOf(text: string): [string, string] {
  const [, name, target] = /^([^=]+)=(.+)$/.exec(text) ?? []
  return name && target ? [name, target] : errors.badAlias(text)
}
