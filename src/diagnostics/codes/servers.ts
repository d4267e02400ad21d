export const SERVER_CODES = {
  'not-a-controller': ['run time'],
  'missing-action': ['run time'],
  'bad-action-result': ['run time'],
  'bad-status': ['run time'],
  'bad-redirect': ['run time'],
  'bad-callback': ['build error', 'run time'],
  'late-answer': ['build warning', 'run time'],
  'bad-form': ['run time'],
  'bad-read-form': ['run time'],
  'lost-deferred-block': ['run time'],
  'visitor-left': ['run time'],
  'bad-views-option': ['run time'],
} as const
