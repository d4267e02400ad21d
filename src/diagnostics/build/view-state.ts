import type { Problem } from '../catalogue.js'

export function builtInAsState(name: string): Problem {
  return {
    code: 'uncalled-helper',
    severity: 'warning',
    message: `Until something assigns to it, "${name}" is the built-in helper here, since the app's code also calls that.`,
    remedy: 'Keep this value under another name.',
  }
}
