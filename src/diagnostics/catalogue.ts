// Every diagnostic's code, and when it is raised. A code is public: it is never renamed or removed.
// The messages are in `build/` and `run-time/`. A test holds docs/errors.md to this table.
import { COMMAND_CODES } from './codes/command.js'
import { DECLARATION_CODES } from './codes/declarations.js'
import { HTML_CODES } from './codes/html.js'
import { ROUTE_CODES } from './codes/routes.js'
import { SERVER_CODES } from './codes/servers.js'
import { SET_UP_CODES } from './codes/set-up.js'
import { STANDARD_HELPER_CODES } from './codes/standard-helpers.js'
import { VIEW_CODES } from './codes/views.js'

export type When = 'build error' | 'build warning' | 'run time' | 'command'

export const CATALOGUE = {
  ...DECLARATION_CODES,
  ...VIEW_CODES,
  ...HTML_CODES,
  ...ROUTE_CODES,
  ...STANDARD_HELPER_CODES,
  ...SERVER_CODES,
  ...SET_UP_CODES,
  ...COMMAND_CODES,
} as const satisfies Record<string, readonly When[]>

export type DiagnosticCode = keyof typeof CATALOGUE

/** A build-time diagnostic before it has a place. */
export interface Problem {
  code: DiagnosticCode
  /** A second code, which it shares with other rules. */
  group?: 'likely-mistake'
  /** The cause. */
  message: string
  /** What to do next. */
  remedy: string
  /** @default 'error' */
  severity?: 'error' | 'warning'
}
