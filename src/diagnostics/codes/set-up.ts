export const SET_UP_CODES = {
  'lowered-static-block': ['build error'],
  'unknown-option': ['build error', 'run time'],
  'invalid-option': ['build error'],
  'missing-folder': ['build error', 'run time'],
  'unsupported-bundler': ['build error'],
  'bad-manifest': ['build error'],
  'unknown-asset': ['build warning'],
  'bad-server': ['run time'],
  'server-listens': ['build warning'],
  'shared-types-file': ['build warning'],
  'cannot-write-types': ['build error', 'command'],
} as const
