// What the reading of a view's HTML finds.
import type { Problem } from '../catalogue.js'

const CLOSE_IN_BRANCH = 'End each quote, tag, comment and script in the branch or loop that starts it.'

const UNKNOWN_CAUSES = {
  'too-many-places': ['The branches and loops before this end in too many different places.', CLOSE_IN_BRANCH],
  'too-deep': [
    'The brackets, calls, includes or templates around this nest too deeply to follow.',
    'Nest them less deeply.',
  ],
  recursion: [
    'A function or a view here calls itself, and ends in another place than it starts in.',
    'Make it end all that it starts. For data in a script, print the whole value: <%= tree %>.',
  ],
  'script-type': [
    "This script's type is printed, so what its content is can't be known.",
    'Spell the type out, with an <% if %> for each that it may have.',
  ],
  'printed-name': [
    "An attribute's name is put together from several tags, so what its value means can't be known.",
    'Print the name with one tag, right before its =, or use <%= tagAttributes({ … }) %>.',
  ],
  'unfinished-delimiter': [
    'A value here could finish an escape or a delimiter that the text beside it starts, such as \\, <! or </.',
    'Put a space between them, or print that text as part of the value.',
  ],
  'markup-in-svg-code': [
    'A script or a style in an <svg> is read as markup, and this one has a tag or a character reference in it.',
    'Put its code in <![CDATA[ … ]]>, or move it out of the <svg>.',
  ],
  'data-url': [
    'This is within a document in a data: URL.',
    'Use srcdoc, or make the whole URL in a helper and mark it with raw().',
  ],
  'nested-document': [
    'This is in a srcdoc that has no quotes, or in an attribute within it that is put together from parts.',
    'Make the document with render(), and print it as the whole value: srcdoc="<%= render(…) %>".',
  ],
  'view-in-code': [
    "This prints a view or a block in a script or a style, but the tags in that were escaped for a page's text.",
    "Write <%- include('name') %> with a literal name, or move the <script> or <style> into the block. If it has no value in it, wrap it in raw().",
  ],
  'deferred-value': [
    "A deferred block's text is not there yet when this tag would escape it for an attribute or a script.",
    'Defer the whole element.',
  ],
  'open-block': ['This block ends inside a tag, a comment or a script that it starts.', 'End that within the block.'],
  'split-value': [
    'This attribute has no quotes or is a URL in several parts, and does not end in one place, in the function and the view where it starts.',
    'Put quotes around it, and start and end it in the same branch.',
  ],
} as const

export type UnknownCause = keyof typeof UNKNOWN_CAUSES

export function unknownContext(cause: UnknownCause): Problem {
  const [message, remedy] = UNKNOWN_CAUSES[cause]
  return { code: 'unknown-context', message, remedy }
}

export function severalPlaces(first: string, second: string): Problem {
  const where =
    first === second ? `in different parts of ${first}` : `in ${first} on one path, and in ${second} on another`
  return {
    code: 'unknown-context',
    message: `This tag stands ${where}, so no one escaping is right.`,
    remedy: CLOSE_IN_BRANCH,
  }
}

export function severalEnds(open: string): Problem {
  const message = `From here the view ends in ${open} on one path, and in text on another.`
  return { code: 'unknown-context', message, remedy: CLOSE_IN_BRANCH }
}

function badHtml(message: string, remedy: string): Problem {
  return { code: 'bad-html', severity: 'warning', message, remedy }
}

export function unclosedElement(name: string, cutOffBy?: string): Problem {
  const cause = `This <${name}> is never closed${cutOffBy ? ` before the </${cutOffBy}> of an element around it` : ''}.`
  return badHtml(cause, `Add its </${name}>. In HTML, <${name} /> only opens it.`)
}

export function unclosedQuote(attribute: string): Problem {
  return badHtml(`The quote of this tag's attribute "${attribute}" is never closed.`, 'Add the closing quote.')
}

export function unclosedSyntax(what: 'tag' | 'comment'): Problem {
  return badHtml(`This ${what} is never closed.`, `End it with ${what === 'tag' ? '>' : '-->'}.`)
}

export function strayEndTag(name: string, isVoid: boolean): Problem {
  const remedy = isVoid ? `Remove it: <${name}> has no end tag.` : `Remove it, or add its <${name}>.`
  return badHtml(`This </${name}> closes nothing.`, remedy)
}

export function nestedForm(): Problem {
  return badHtml(
    'This puts a form inside a form. A browser drops the inner one, and its fields and buttons submit the outer.',
    'Move it out of the other form. A button can stay, with form="id" or formaction.',
  )
}

export function repeatedAttribute(name: string): Problem {
  return badHtml(
    `This tag has the attribute "${name}" twice. A browser drops the second.`,
    'Join the two, or remove one.',
  )
}

export function alwaysOn(name: string): Problem {
  return badHtml(
    `"${name}" is on whatever its value, also when this prints false or nothing.`,
    `Print the name alone: <%= condition ? '${name}' : '' %>.`,
  )
}

export function quotedLiteral(text: string): Problem {
  return {
    code: 'quoted-code',
    severity: 'warning',
    message: `In a script <%= prints a value, so this is the string ${JSON.stringify(text)}, and not that code.`,
    remedy:
      "Write the value itself with no quotes, as in <%= Boolean(on) %>. For a separator, write <%- more ? ',' : '' %>.",
  }
}

export function codeAsValue(): Problem {
  return {
    code: 'quoted-code',
    severity: 'warning',
    message: 'This tag stands where code would, but <%= prints a value there, which does nothing.',
    remedy: "If it is code that holds no visitor's text, write <%= raw(…) %>.",
  }
}

export function misplacedFallback(place: string): Problem {
  return {
    code: 'misplaced-fallback',
    severity: 'warning',
    message: `A fallback can't be shown and replaced in ${place}, so this block holds back the rest of the page.`,
    remedy: 'Defer the whole element around it, or remove the fallback.',
  }
}

export function unescapedOutput(place: string): Problem {
  return {
    code: 'unescaped-output',
    severity: 'warning',
    message: `<%- prints this value unescaped, in ${place}, and it is not known to be markup.`,
    remedy:
      "Write <%= to escape it. If it is markup that holds no visitor's text, or has been sanitised, write <%= raw(…) %>.",
  }
}

const KEEP_WITH_RAW = "If it is meant as code, and holds no visitor's text, print it with raw()."

/** What `view-helpers check --defaults 0.3` says of a tag, by its first escaper. The last row is for any other. */
export const ESCAPING_CHANGES = [
  {
    escapers: /^(?:script|json)Value$/,
    change: "It will print JSON, so text gains quotes: '1' and 'false' become strings.",
    remedy: `Pass the number, the boolean or the object itself. ${KEEP_WITH_RAW}`,
  },
  {
    escapers: /^(?:scriptJson|jsonText)$/,
    change: 'Its JSON will be escaped once, for the script.',
    remedy: 'Remove any code that decodes &#34; and the like in it.',
  },
  {
    escapers: /^script(?:String|Word|Escapes)$/,
    change: "The script will read the value exactly: O'Neil, and not O&#39;Neil.",
    remedy: 'If the script puts it into the page as HTML, as with innerHTML, it must now escape it itself.',
  },
  {
    escapers: /^queryValue$/,
    change: 'It will be percent-encoded.',
    remedy: 'If it is encoded already, or holds more parameters, print it with raw().',
  },
  {
    escapers: /^(?:wholeUrl|urlPart)$/,
    change: 'A URL that runs code, such as javascript: or an SVG in data:, will become about:invalid#unsafe-url.',
    remedy: 'Other URLs are as before. Print such a URL of your own with raw().',
  },
  { escapers: /^style/, change: 'What would leave its declaration will be escaped.', remedy: KEEP_WITH_RAW },
  {
    escapers: /^(?:scriptName|tagName|attributeNames?)$/,
    change: 'It will throw for anything but a harmless name.',
    remedy: `Use tagAttributes({ … }) for attributes with values. ${KEEP_WITH_RAW}`,
  },
  {
    escapers: /^/,
    change: 'The browser will read all of the value there, and nothing else.',
    remedy: 'Check that the page did not count on the value to end the place, or on quotes within it.',
  },
] as const
