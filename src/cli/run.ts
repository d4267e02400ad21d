import { ownVersion } from '../plugin/externals/own-modules.js'
import type { Session } from '../plugin/session.js'
import { type Arguments, HELP, readArguments } from './arguments.js'
import type { Outcome } from './outcome.js'

/** Each call is one piece of text, with no line end after it. */
export interface Terminal {
  out(text: string): void
  error(text: string): void
}

/** Runs a command line, and returns the exit code. */
export async function run(argv: string[], terminal: Terminal): Promise<number> {
  try {
    const args = readArguments(argv)
    if (args.command === 'help' || args.command === 'version') {
      terminal.out(args.command === 'help' ? HELP : ownVersion())
      return 0
    }
    // Babel is slow to load, and neither the help nor a mistyped flag needs it.
    const outcome = await (args.command === 'build'
      ? (await import('./build.js')).build(args)
      : inProject(args, terminal))
    const printed = args.json ? JSON.stringify(outcome.json, null, 2) : outcome.text
    if (printed) terminal.out(printed)
    if (outcome.note) terminal.error(outcome.note)
    return outcome.exitCode
  } catch (error) {
    terminal.error(`view-helpers: ${describe(error)}`)
    return 2
  }
}

async function inProject(args: Arguments, terminal: Terminal): Promise<Outcome> {
  const { withProject } = await import('./project.js')
  const from = process.cwd()
  return withProject(args, terminal.error, (session, current) => runCommand(args, from, session, current))
}

async function runCommand(args: Arguments, from: string, session: Session, current?: Session): Promise<Outcome> {
  const { command, subject, code } = args
  if (command === 'check') return (await import('./check.js')).check(session, current, args)
  if (command === 'routes') return (await import('./routes.js')).routes(session)
  if (code && subject !== undefined) return (await import('./inspect/code.js')).inspectCode(session, subject, from)
  return (await import('./inspect/inspect.js')).inspect(session, subject, from)
}

/** An error with a code explains itself. For any other, the stack is what a bug report needs. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  return 'code' in error ? error.message.replace(/^unplugin-view-helpers: /, '') : (error.stack ?? error.message)
}
