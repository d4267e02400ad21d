/** Markup that `<%= %>` prints as it is. Make one with `raw` or `html`. */
export class SafeHtml {
  readonly #markup: string

  constructor(markup: string) {
    this.#markup = markup
  }

  toString(): string {
    return this.#markup
  }
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' }

/** What `<%= value %>` prints. */
export function escapeHtml(value: unknown): string {
  if (value instanceof SafeHtml) return value.toString()
  return String(value ?? '').replace(/[&<>"']/g, (character) => ENTITIES[character] as string)
}

/** Marks text as markup. Never pass it text that a visitor wrote. */
export function raw(markup: unknown): SafeHtml {
  return new SafeHtml(String(markup ?? ''))
}

/** A template tag that escapes what is put into it, except `SafeHtml`. The items of an array are joined. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): SafeHtml {
  const print = (value: unknown): string => (Array.isArray(value) ? value.map(print).join('') : escapeHtml(value))
  return new SafeHtml(strings.reduce((markup, text, index) => markup + print(values[index - 1]) + text))
}
