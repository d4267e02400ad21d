export const COMMAND_CODES = {
  'bad-usage': ['command'],
  'missing-config': ['command'],
  'bad-config': ['command'],
  'no-project': ['command'],
  'unknown-controller': ['command'],
  'changed-by-defaults': ['command'],
} as const
