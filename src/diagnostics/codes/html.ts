export const HTML_CODES = {
  'unknown-context': ['build error', 'run time'],
  'unescaped-output': ['build warning'],
  'bad-html': ['build warning'],
  'quoted-code': ['build warning'],
  'misplaced-fallback': ['build warning'],
  'unsafe-value': ['run time'],
} as const
