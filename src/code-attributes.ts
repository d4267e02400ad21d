// Which attributes run code. The compiler marks those that the app's source spells out, and the helpers refuse the rest
// wherever a visitor's data could be taken for attributes.

/** Event handlers, what loads or redirects a document, and the directives of Alpine, Vue, htmx, Angular and hyperscript. */
const CODE_ATTRIBUTE = /^(?:on|[@:]|[vx]-|(?:data-)?(?:hx|ng)-|(?:_|srcdoc|formaction)$)/i

export function isCodeAttribute(name: string): boolean {
  return CODE_ATTRIBUTE.test(name)
}
