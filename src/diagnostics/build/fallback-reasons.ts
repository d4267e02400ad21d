// Why a controller can't be compiled. Each reason ends a sentence that starts with the code in question:
//
//   EventsController can't be compiled: `process.env.HELPER` is known only at run time.

// Values

export const KNOWN_AT_RUN_TIME = 'is known only at run time'
export const REASSIGNED = 'is assigned again'
export const PARAMETER = 'is a parameter'
export const NO_CONSTANT_VALUE = 'has no constant value'
export const NO_CONSTANT_TEXT = 'is no constant text'
export const NO_CONSTANT_KEY = 'is no constant key'
export const CIRCULAR_VALUE = 'is defined in terms of itself'
export const NO_SINGLE_RETURN = 'does not simply return one value'
export const SPREADS_NO_ARRAY = 'spreads something that is no array'
export const SPREADS_NO_OBJECT = 'spreads something that is no plain object'
export const SETS_PROTOTYPE = 'sets a prototype'
export const GETTER = 'is a getter'
export const UNSUPPORTED_PATTERN = 'takes a value apart in a way that the compiler does not follow'
export const NO_STRING_ENUM = 'is a namespace, or an enum of more than strings'

export function mayChange(name: string): string {
  return `may change \`${name}\``
}

// Modules

export const NODE_BUILT_IN = 'comes from Node itself'
export const SYNTAX_ERROR = 'has a syntax error'
export const COMMONJS_EXPORTS = 'is CommonJS, whose exports are known only at run time'
export const NO_PLAIN_VARIABLE = 'is no plain variable'
export const EXPORTS_RUNTIME = 'exports the whole runtime'
export const DEFAULT_IS_NO_OBJECT = 'has a default that is no plain object'

export function unresolvedImport(source: string): string {
  return `comes from "${source}", which could not be resolved`
}

export function importOfNoScript(source: string): string {
  return `comes from "${source}", which is no script`
}

// Declarations

export const OUTSIDE_STATIC_BLOCK = "is outside the class's static blocks"
export const CALLED_ON_SUPER = 'is called on `super`'
export const NO_PLAIN_STATEMENT = 'is not a plain statement of a static block, so it may run any number of times'
export const MAY_BE_DECLARATION = 'may be a declaration'
export const READ_TOO_EARLY = 'is read before the last declaration'
export const CALL_READS_TOO_EARLY = 'may read the helpers before the last declaration'
export const OBJECT_FROM_FACTORY =
  'includes an object that a function makes, which an ancestor may have included already'

export function replacedDeclarationMethod(name: string): string {
  return `calls a \`${name}\` that the class or an ancestor replaces`
}

// Classes

export const CLASS_ESCAPES = 'hands the class to code that may declare helpers on it'
export const DECLARING_FUNCTION = 'hands the class to a function that declares helpers on it'
export const DECLARING_DECORATOR = 'is a decorator that declares helpers'
export const DECLARING_STATIC_METHOD = 'calls a static method that may declare helpers'
export const OTHER_APPLICATION = 'is not in the folders of this application alone'
export const IN_COMMONJS_FILE = 'is in a CommonJS file'

// `controllerPath` and `routes`

export const SET_OUTSIDE_PLAIN_STATEMENT = 'is set outside a plain statement of a static block'
export const READ_BEFORE_SET = 'is read before it is set'
export const COMPUTED_STATIC = 'is computed at run time'
export const FIELD_WITHOUT_VALUE = 'has no value'
export const NO_STRING = 'is no string'

export function setTwice(name: string): string {
  return `sets ${name} a second time`
}
