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

/** The static methods that add and remove callbacks. They declare no helpers, and stay in the code. */
export const CALLBACK_METHODS: readonly string[] = ['beforeAction', 'skipBeforeAction']
