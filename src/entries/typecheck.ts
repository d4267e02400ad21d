// The types that a view's virtual module imports. It changes with the compiler, and is no part of the API.
export type * from '../runtime/typecheck/locals.js'
export type * from '../runtime/typecheck/operations.js'
export type * from '../runtime/view-types.js'
