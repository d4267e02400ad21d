export type DeclarationKind = 'helper' | 'helperMethod' | 'helperAttr' | 'clearHelpers' | 'addTemplateHelper'

/** The static methods that declare helpers, in both spellings. */
export const DECLARATIONS: ReadonlyMap<string | undefined, DeclarationKind> = new Map([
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
