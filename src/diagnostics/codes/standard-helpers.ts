export const STANDARD_HELPER_CODES = {
  'unsafe-url': ['run time'],
  'bad-url': ['run time'],
  'bad-attribute': ['run time'],
  'bad-option': ['run time'],
  'bad-number': ['run time'],
  'bad-time': ['run time'],
  'bad-locale': ['run time'],
  'bad-record': ['run time'],
  'form-without-url': ['run time'],
  'form-without-block': ['run time'],
  'missing-asset': ['run time'],
  'cycle-without-controller': ['run time'],
} as const
