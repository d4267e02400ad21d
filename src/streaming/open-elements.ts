// Follows a page's tags as far as it takes to know where a fallback and a script can stand. The compiler can't tell,
// since `contentFor`, layouts and helpers put text in places that its view does not show.

/** A comment or a tag, whole or cut off by the end of the text. */
const TOKEN = /<!--[\s\S]*?(?:(-->)|$)|<(\/?)([a-z][^\s/>]*)(?:[^>=]+|=\s*"[^"]*"?|=\s*'[^']*'?|=)*(>?)/gi
const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes|noscript)$/
/** No script in these runs as the page's, and no comment in them can be found. */
const OPAQUE = /^(?:svg|math|template)$/
const FOLLOWED = /^(?:head|table|caption|colgroup|t(?:head|body|foot|r|d|h)|select|datalist|optgroup|option)$/

const OF_INTEREST = [RAW_TEXT, OPAQUE, FOLLOWED, /^body$/].map(({ source }) => source.slice(1, -1)).join('|')
/** Text and whole tags that change nothing. One match passes many, which keeps the first byte early. */
const OTHER_MARKUP = new RegExp(
  String.raw`(?:[^<]*</?(?!(?:${OF_INTEREST})[\s/>])[a-z][^>=]*(?:=(?:\s*"[^"]*"|\s*'[^']*'|(?!\s*["']))[^>=]*)*>){0,1000}`,
  'iy',
)

/** The open elements that each start tag ends. */
const ENDS: Record<string, RegExp | undefined> = {
  body: /^head$/,
  td: /^t[dh]$/,
  th: /^t[dh]$/,
  tr: /^(?:t[dhr]|caption|colgroup)$/,
  tbody: /^(?:t[dhr]|thead|tbody|tfoot|caption|colgroup)$/,
  tfoot: /^(?:t[dhr]|thead|tbody|tfoot|caption|colgroup)$/,
  thead: /^(?:caption|colgroup)$/,
  option: /^option$/,
  optgroup: /^(?:option|optgroup)$/,
}

export class OpenElements {
  #names: string[] = []
  /** It is read only when something is asked, which a page with no fallback never does. */
  #unread = ''

  write(text: string): void {
    this.#unread += text
  }

  copy(): OpenElements {
    this.#read()
    const copy = new OpenElements()
    copy.#names = [...this.#names]
    copy.#unread = this.#unread
    return copy
  }

  /** The innermost element that limits what it may hold, or `'body'`. `undefined` where no markup of ours can stand. */
  get parent(): string | undefined {
    this.#read()
    return this.#unread || this.#names.some((name) => OPAQUE.test(name)) ? undefined : (this.#names.at(-1) ?? 'body')
  }

  get takesScript(): boolean {
    const { parent } = this
    return parent !== undefined && parent !== 'colgroup'
  }

  /** It leaves a tag, a comment or an element of raw text unread where that has not ended. */
  #read(): void {
    const text = this.#unread
    for (let end = 0, token = nextToken(text, end); token; token = nextToken(text, end)) {
      const [tag, commentEnd, slash, given, tagEnd] = token
      const name = given?.toLowerCase() ?? ''
      const isRaw = !slash && RAW_TEXT.test(name) && !this.#names.includes('svg')
      end = isRaw ? endOfRawText(text, name, TOKEN.lastIndex) : TOKEN.lastIndex
      if (!(commentEnd || tagEnd) || end < 0) {
        this.#unread = text.slice(token.index)
        return
      }
      if (slash) this.#close(name)
      else if (!(OPAQUE.test(name) && tag.endsWith('/>'))) this.#open(name)
    }
    this.#unread = /<(?:\/|!-?)?$/.exec(text.slice(-3))?.[0] ?? ''
  }

  #open(name: string): void {
    const names = this.#names
    const ended = Object.hasOwn(ENDS, name) ? ENDS[name] : undefined
    while (ended?.test(names.at(-1) ?? '')) names.pop()
    if (name === 'tr' && names.at(-1) === 'table') names.push('tbody')
    if (FOLLOWED.test(name) || OPAQUE.test(name)) names.push(name)
  }

  #close(name: string): void {
    const index = this.#names.lastIndexOf(name)
    if (index >= 0 && index >= this.#names.lastIndexOf('table')) this.#names.length = index
  }
}

function nextToken(text: string, start: number): RegExpExecArray | null {
  OTHER_MARKUP.lastIndex = start
  OTHER_MARKUP.test(text)
  TOKEN.lastIndex = OTHER_MARKUP.lastIndex
  return TOKEN.exec(text)
}

function endOfRawText(text: string, name: string, start: number): number {
  const endTag = new RegExp(`</${name}[\\s/>]`, 'gi')
  endTag.lastIndex = start
  return endTag.exec(text)?.index ?? -1
}
