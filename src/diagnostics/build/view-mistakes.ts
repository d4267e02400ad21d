// Warnings of code in a view that runs, and prints a page that its author did not mean.
import type { Problem } from '../catalogue.js'
import { suggest } from '../suggestion.js'

const WRITE_A_LOOP = 'Loop in place of it: <% for (const item of items) { %> … <% } %>.'

export function warning(code: Problem['code'], message: string, remedy: string): Problem {
  return { code, severity: 'warning', message, remedy }
}

/** A warning of one of the rules that `likely-mistake` names together. */
export function likelyMistake(code: Problem['code'], message: string, remedy: string): Problem {
  return { ...warning(code, message, remedy), group: 'likely-mistake' }
}

export function droppedMarkup(call: string, tag: '<%=' | '<%-'): Problem {
  return warning('dropped-markup', `Nothing prints what ${call}(…) gives.`, `Open the tag with ${tag} in place of <%.`)
}

export function droppedValue(): Problem {
  return warning('dropped-markup', 'Nothing prints this value.', 'Open the tag with <%= or <%-, with no space in it.')
}

export function droppedCallbackValue(): Problem {
  return warning('dropped-markup', 'Nothing prints what this callback returns.', WRITE_A_LOOP)
}

export function layoutWithoutBody(): Problem {
  return warning('dropped-markup', 'This layout never prints the page.', 'Write <%- body %> where the page belongs.')
}

export function unreadContent(name: string, nearest: string): Problem {
  const remedy = `${suggest(nearest)}Store and read it under one name.`
  return warning('dropped-markup', `No view reads what is stored under "${name}".`, remedy)
}

export function escapedMarkup(expression: string): Problem {
  return warning(
    'escaped-markup',
    `<%= escapes the markup of ${expression}, so the page shows it as text.`,
    `Write <%- ${expression} %>. If it is meant to be shown, write <%- escapeFn(${expression}) %>.`,
  )
}

export function joinedMarkup(helper: string): Problem {
  return warning(
    'escaped-markup',
    `The markup of ${helper}(…) becomes part of a plain string here, which <%= escapes.`,
    'Print it in a tag of its own, or join the parts with safeJoin([…]).',
  )
}

export function unawaitedHelper(name: string, use: 'printed' | 'tested' | 'object'): Problem {
  const outcome = {
    printed: 'this would print "[object Promise]"',
    tested: 'this tests a promise, which is always true',
    object: 'this reads from a promise',
  }[use]
  return warning('unawaited-promise', `"${name}" is async, so ${outcome}.`, `Write (await ${name}(…)).`)
}

export function unawaitedWriter(): Problem {
  return warning(
    'unawaited-promise',
    'This writes text later, and nothing waits for it, so the page is finished without that text.',
    'Await it, and render the page with renderAsync.',
  )
}

export function uncalledArgument(name: string, receiver: string): Problem {
  const message = `"${name}" is a helper, so ${receiver} is given the function, and not its result.`
  return warning('uncalled-helper', message, `Write ${name}().`)
}

export function uncalledBuilderMethod(name: string): Problem {
  return warning(
    'uncalled-helper',
    `The form builder's "${name}" is a method, and is not called.`,
    `Write .${name}(…).`,
  )
}

export function noBraces(): Problem {
  return likelyMistake(
    'empty-body',
    'This statement has an empty body, so what follows it always runs, once.',
    'Put the body in braces: <% if (test) { %> … <% } %>.',
  )
}

export function assignmentAsTest(): Problem {
  return likelyMistake(
    'assignment-as-test',
    'This test assigns a constant, so its outcome never changes.',
    'Compare with ===.',
  )
}

export function printsFalse(): Problem {
  return likelyMistake('prints-false', 'Where the test fails, this prints "false".', "Write test ? 'text' : ''.")
}

export function printsCommas(): Problem {
  return likelyMistake('prints-commas', 'map gives an array, which prints with commas between its items.', WRITE_A_LOOP)
}

export function readsThis(name: string): Problem {
  return likelyMistake(
    'this-in-view',
    "A view's `this` is the global object.",
    `For a local or a helper, write ${name}.`,
  )
}

export function includeWithBlock(): Problem {
  const remedy = "Write <%= render('name', { … }, () => { %> … <% }) %>, and print `body` in the partial."
  return likelyMistake('ignored-block', 'An include takes no block, and ignores this one.', remedy)
}

export function localsAreNoObject(): Problem {
  const remedy = "Give each local a name: include('name', { title: … })."
  return likelyMistake('unnamed-locals', "An include's locals must be an object.", remedy)
}

export function nestedLocals(): Problem {
  const remedy = "Pass the locals themselves: render('name', { title: … })."
  return likelyMistake('nested-locals', 'This passes one local named "locals", which the view will not unpack.', remedy)
}

export function urlBeforeText(helper: string): Problem {
  const message = `${helper} takes its text before its URL, and these look the other way round.`
  return likelyMistake('swapped-arguments', message, 'Swap them.')
}

export function recordAsOptions(name: string): Problem {
  return likelyMistake(
    'record-as-options',
    `formWith takes options. If "${name}" is a record, its fields are printed as the form's attributes.`,
    `Write formWith({ model: ${name} }, …), or for options formWith({ ...${name} }, …).`,
  )
}

export function tagWithBlock(): Problem {
  return likelyMistake(
    'ignored-block',
    'tag makes an element with no content, and ignores this block.',
    'Call contentTag.',
  )
}

export function jsxAttribute(name: string, meant: string): Problem {
  return likelyMistake(
    'jsx-attribute',
    `HTML has no attribute "${name}", so a browser ignores it.`,
    `Write "${meant}".`,
  )
}

export function testedErrors(): Problem {
  return likelyMistake('tested-errors', 'errors gives an array, so this test always passes.', 'Test its length.')
}

export function misspeltLocal(view: string, name: string, nearest: string): Problem {
  return likelyMistake(
    'misspelt-local',
    `"${view}" declares no local "${name}".`,
    `${suggest(nearest)}Or declare it there.`,
  )
}

export function layoutWithLocals(): Problem {
  const remedy = "A layout sees the page's locals, and the names that the page assigns: <% title = 'Events' %>."
  return likelyMistake('layout-with-locals', 'layout takes only a name, and ignores the rest.', remedy)
}

export function otherDelimiter(delimiter: string): Problem {
  const message = `This looks like a tag with the delimiter "${delimiter}", which is printed as text.`
  return likelyMistake('other-delimiter', message, "Write <% and %>: views are compiled with EJS's default delimiters.")
}

export function malformedDeclaration(): Problem {
  const remedy = 'Write a TypeScript object type: <%# locals: { title: string, count?: number } %>.'
  return warning('bad-locals', 'This is a plain comment, and declares no locals.', remedy)
}

export function unusedLayout(controller: string): Problem {
  return warning(
    'unused-layout',
    `There is a layout "application", but ${controller} does not descend from ApplicationController, so its pages have no layout.`,
    "Extend ApplicationController, or set the option defaults: '0.3', under which every controller has that layout. To do without it, write `static layout = false`.",
  )
}
