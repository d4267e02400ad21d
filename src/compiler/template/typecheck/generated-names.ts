/** The names that a virtual module declares for itself. The package's types are in the namespace `_`. */
export const GENERATED = {
  /** A value of the type `any`. */
  any: '$$any',
  /** The runtime's `Operations`. */
  operations: '$$',
  /** The runtime's `Partials`. */
  partials: '$$partials',
  /** The view context. */
  helpers: '$$helpers',
  /** An object with every name that the view has, and no other. Reading a misspelt name from it is the error. */
  known: '$$known',
  /** An object with every name that the view has, for an editor to complete and to find definitions in. */
  scope: '$$scope',
  /** The type of the locals that reach the view. */
  given: '$$Given',
  /** The type of the locals that `locals.d.ts` declares. */
  shared: '$$Shared',
  /** Before a local's name: a variable that has a value only where the local is absent. */
  absent: '$$absent_',
  /** The exported type of the locals that the view declares. */
  declared: 'Locals',
} as const
