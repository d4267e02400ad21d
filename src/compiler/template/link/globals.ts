import globals from 'globals'

/** A server's globals. A browser's would hide typos: `name`, `event`, `status`. */
export const GLOBALS: ReadonlySet<string> = new Set([
  ...Object.keys(globals.builtin),
  ...Object.keys(globals.nodeBuiltin),
])
