// What the compiler says about a view that it can't read.
import type { Problem } from '../catalogue.js'

export function unsupportedEncoding(likelyEncoding: string): Problem {
  const message = `The file is not UTF-8: it looks like ${likelyEncoding}.`
  return { code: 'bad-encoding', message, remedy: 'Save the file as UTF-8.' }
}

export function invalidBytes(encoding: string): Problem {
  const guess = encoding === 'UTF-8' ? ' It may be in a legacy encoding, such as Windows-1252 or Shift JIS.' : ''
  return {
    code: 'bad-encoding',
    message: `The file is not valid ${encoding}.${guess}`,
    remedy: 'Save the file as UTF-8.',
  }
}

export function tooManyBytes(bytes: number, limit: number): Problem {
  return {
    code: 'template-too-large',
    message: `The file has ${bytes} bytes, and a view may have ${limit}.`,
    remedy: 'Split it into partials, or serve its data as a file.',
  }
}

export function tooManyTags(limit: number): Problem {
  return {
    code: 'template-too-large',
    message: `A view may have ${limit} tags, and this is one more.`,
    remedy: 'Split it into partials, or print its data in a loop.',
  }
}

export function tooMuchCode(limit: number): Problem {
  return {
    code: 'template-too-large',
    message: `A view's code may have ${limit} tokens, and here it passes that.`,
    remedy: 'Move the data to a module or a JSON file, and pass it as a local or export it from a helper.',
  }
}

export function tooDeep(limit: number): Problem {
  return {
    code: 'template-too-deep',
    message: `The code here is nested more than ${limit} levels deep.`,
    remedy: 'Move the inner part to a partial or a helper.',
  }
}

/** `next` is the delimiter that came in place of `%>`, if any did. */
export function unclosedTag(opener: string, next: string | undefined): Problem {
  return {
    code: 'unclosed-tag',
    message: `This ${opener} tag is not closed before ${next ? `the next ${next}` : 'the end of the file'}.`,
    remedy:
      opener === '<%#' && next
        ? 'Tags do not nest. To comment tags out, put <% /* %> before them and <% */ %> after.'
        : 'Close it with %>. To print "<%" itself, write <%%.',
  }
}

const SYNTAX_REMEDIES = {
  'text before else': 'Keep it in one tag with the brace before it: <% } else { %>.',
  'text before case': 'Keep the first case in the tag of its switch: <% switch (kind) { case 1: %>.',
  'include without parentheses': "Write <%- include('name') %>.",
  import: 'A view imports nothing. Export what it needs from a helper, or pass it as a local.',
  'strict mode': 'Views are ES modules, and so in strict mode. Rewrite this without it.',
  other: 'Mend the JavaScript in this tag. Templates hold no TypeScript.',
}

export type SyntaxMistake = keyof typeof SYNTAX_REMEDIES

export function invalidJavaScript(reason: string, mistake: SyntaxMistake): Problem {
  const message = `${mistake === 'import' ? 'Unexpected import or export' : reason}.`
  return { code: 'template-syntax', message, remedy: SYNTAX_REMEDIES[mistake] }
}

export function unclosedBracket(bracket: string): Problem {
  return {
    code: 'template-syntax',
    message: `This "${bracket}" is never closed.`,
    remedy: 'Close it in a later tag, such as <% } %>.',
  }
}

export function tagEndsInExpression(): Problem {
  return {
    code: 'template-syntax',
    message: 'The tag ends in the middle of an expression, a string or a class, where nothing can be printed.',
    remedy: 'Finish it before the %>.',
  }
}

export function statementInOutputTag(): Problem {
  return { code: 'template-syntax', message: 'An output tag holds one expression.', remedy: 'Put statements in <% %>.' }
}

export function directEval(): Problem {
  return {
    code: 'template-syntax',
    message: "`eval` can't see the locals of a compiled view.",
    remedy: 'Write the code out. To read a local by a computed name, use locals[name].',
  }
}

function awaitInCallback(message: string): Problem {
  const remedy =
    'Loop with for…of: <% for (const item of items) { %>. Or await the value before the function, ' +
    'or write a block as async () => { … } and await its helper.'
  return { code: 'await-in-callback', message, remedy }
}

export function awaitInPlainFunction(): Problem {
  return awaitInCallback('This `await` is inside a function that is not async, such as a forEach callback.')
}

/** `method` is the one that is given the function, if any is. */
export function overlappingWriters(method: string | undefined): Problem {
  return awaitInCallback(
    method === undefined
      ? 'This function writes text and awaits, and runs at the same time as another: their text would be mixed.'
      : `${method} does not wait for an async callback: its text would be mixed up or lost.`,
  )
}

export function asyncIncludeInPlainFunction(view: string): Problem {
  return awaitInCallback(`"${view}" awaits, and this include is inside a function that is not async.`)
}

export function writerOutsideAsyncBlock(): Problem {
  return {
    code: 'async-block',
    message: 'This function writes text, and is declared outside the async block that uses it.',
    remedy: 'Declare it inside the block, or make it a partial.',
  }
}

function badLocals(message: string): Problem {
  const remedy =
    'Declare the locals once, as a TypeScript object type: <%# locals: { title: string, count?: number } %>.'
  return { code: 'bad-locals', message, remedy }
}

export function localsDoNotParse(reason: string): Problem {
  return badLocals(`The declaration of the locals does not parse: ${reason}.`)
}

export function localsAreNoObjectType(): Problem {
  return badLocals('The declaration of the locals must be one object type, with nothing after it.')
}

export function secondLocalsDeclaration(): Problem {
  return badLocals('The locals are declared a second time.')
}

export function unnamedLocal(): Problem {
  return badLocals('Each declared local needs a name of its own.')
}

export function repeatedLocal(name: string): Problem {
  return badLocals(`The local "${name}" is declared twice.`)
}

export function reservedLocal(name: string): Problem {
  return badLocals(`No local can be named "${name}".`)
}
