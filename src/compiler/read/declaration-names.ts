export type DeclarationMethod = 'helper' | 'helperMethod' | 'helperAttr' | 'clearHelpers' | 'addTemplateHelper'

/** The static methods that declare helpers, in both spellings. */
export const DECLARATIONS: ReadonlyMap<string | undefined, DeclarationMethod> = new Map([
  ['helper', 'helper'],
  ['helperMethod', 'helperMethod'],
  ['helper_method', 'helperMethod'],
  ['helperAttr', 'helperAttr'],
  ['helper_attr', 'helperAttr'],
  ['clearHelpers', 'clearHelpers'],
  ['clear_helpers', 'clearHelpers'],
  ['addTemplateHelper', 'addTemplateHelper'],
  ['add_template_helper', 'addTemplateHelper'],
])

/** Matches text that may hold a declaration. */
export const DECLARATION_TEXT = new RegExp(`\\.(?:${[...DECLARATIONS.keys()].join('|')})\\(`)

/** The static members that a compiled class's helpers no longer depend on. */
export const COMPILED_STATICS: readonly string[] = [...DECLARATIONS.keys(), 'controllerPath'] as string[]

const COMPILED_STATIC = `(?:${COMPILED_STATICS.join('|')})`
/** `.helper = `, `'helper'` and `{ helper: `. */
const PATCH_TEXT = new RegExp(
  `\\.${COMPILED_STATIC}\\s*=[^=]|["'\`]${COMPILED_STATIC}["'\`]|[{,]\\s*${COMPILED_STATIC}\\s*[:(]`,
)

/** A test on a file's text for whether it may replace one of those. */
export function mayPatchController(code: string): boolean {
  return code.includes('Controller') && PATCH_TEXT.test(code)
}

/** The static methods that take callbacks. They declare no helpers, and stay in the code. */
export const CALLBACK_METHODS: readonly string[] = ['beforeAction', 'skipBeforeAction', 'rescueFrom', 'localizeWith']
