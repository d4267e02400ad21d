// Every diagnostic's code, and when it is raised. A code is public: it is never renamed or removed.
// The messages are in `build/` and `run-time/`. A test holds docs/errors.md to this table.
import { COMMAND_CODES } from './build/command.js'
import { SET_UP_CODES } from './build/set-up.js'
import { SERVER_CODES } from './run-time/servers.js'
import { STANDARD_HELPER_CODES } from './run-time/standard-helpers.js'

export type When = 'build error' | 'build warning' | 'run time' | 'command'

export const CATALOGUE = {
  // Declarations
  'missing-helper': ['build error', 'run time'],
  'bad-argument': ['build error', 'run time'],
  'duplicate-helper': ['build error', 'run time'],
  'reserved-name': ['build error', 'run time'],
  'private-member': ['build error', 'run time'],
  'getter-as-method': ['build error', 'run time'],
  'undefined-method': ['build error', 'run time'],
  'syntax-error': ['build error'],
  'runtime-fallback': ['build error', 'build warning'],
  'late-declaration': ['build warning', 'run time'],
  'shadowed-helper': ['build warning'],
  'no-controller': ['run time'],
  'helper-not-loaded': ['run time'],

  // Views
  'template-syntax': ['build error'],
  'unclosed-tag': ['build error'],
  'await-in-callback': ['build error'],
  'async-block': ['build error', 'run time'],
  'missing-include': ['build error'],
  'bad-locals': ['build error'],
  'unknown-name': ['build error', 'build warning'],
  'unknown-helper': ['build warning'],
  'helper-not-included': ['build warning'],
  'duplicate-view': ['build warning'],
  'bad-view-name': ['build error'],
  'bad-encoding': ['build error'],
  'template-too-large': ['build error'],
  'template-too-deep': ['build error'],
  'missing-view': ['build error', 'run time'],
  'missing-local': ['run time'],
  'undefined-name': ['run time'],
  'not-a-function': ['run time'],
  'local-shadows-helper': ['run time'],
  'async-view': ['run time'],
  'unawaited-promise': ['build warning', 'run time'],

  // Routes
  'bad-route': ['run time'],
  'bad-origin': ['run time'],
  'missing-route-parameter': ['run time'],
  'bad-route-argument': ['run time'],
  'no-origin': ['run time'],

  ...STANDARD_HELPER_CODES,
  ...SERVER_CODES,
  ...SET_UP_CODES,
  ...COMMAND_CODES,
} as const satisfies Record<string, readonly When[]>

export type DiagnosticCode = keyof typeof CATALOGUE

/** A build-time diagnostic before it has a place. */
export interface Problem {
  code: DiagnosticCode
  /** The cause. */
  message: string
  /** What to do next. */
  remedy: string
  /** @default 'error' */
  severity?: 'error' | 'warning'
}
