export const ROUTE_CODES = {
  'bad-route': ['run time'],
  'bad-origin': ['run time'],
  'missing-route-parameter': ['run time'],
  'bad-route-argument': ['run time'],
  'no-origin': ['run time'],
} as const
