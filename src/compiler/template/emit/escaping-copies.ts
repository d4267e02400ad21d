// Adds to a helper file the escaping copies of the helpers that views print. The source map points at each helper.
//
//   export function eventPath(event) { return `/events/${event.id}` }
//
//   function _eventPathEscaping(event) { return `/events/${_escapeInterpolated(event.id)}` }
//   _defineEscapingCopy(eventPath, _eventPathEscaping);
//
// A copy is no export, which would be taken for a helper. A view finds it by the helper's identity.
import * as t from '@babel/types'
import MagicString, { Bundle } from 'magic-string'
import { Imports } from '../../emit/imports.js'
import { INTERNAL_MODULE, type Output, type SourceMap } from '../../host.js'
import { oncePer } from '../../once-per.js'
import type { Script } from '../../read/script.js'
import type { Scripts } from '../../read/scripts.js'
import { spanOf } from '../analyse/syntax.js'
import type { TemplateContext } from '../context.js'
import type { EscapingCopy } from '../optimise/escaping-copy.js'
import { printedCalls } from '../optimise/facts.js'
import type { LinkedViews, Views } from '../views.js'

/** The copies of one file, each after those that it calls. */
class CopyWriter {
  readonly imports: Imports
  readonly texts: MagicString[] = []
  readonly #source: string
  readonly #names = new Map<EscapingCopy, string>()

  constructor({ file, code }: Script) {
    this.#source = code
    this.imports = new Imports(file, (name) => code.includes(name))
  }

  runtime(exportName: string): string {
    return this.imports.add({ source: INTERNAL_MODULE, exportName })
  }

  /** Writes the copy unless it is written already. */
  nameOf(copy: EscapingCopy): string {
    let name = this.#names.get(copy)
    if (name === undefined) {
      name = this.imports.freeName(`${copy.name}Escaping`)
      this.#names.set(copy, name)
      this.texts.push(this.#textOf(copy, name))
    }
    return name
  }

  #textOf({ node, escaped, callees }: EscapingCopy, name: string): MagicString {
    const source = this.#source
    const text = new MagicString(source).remove(0, spanOf(node).start).remove(spanOf(node).end, source.length)
    const rename = (identifier: t.Node, to: string): void =>
      void text.update(spanOf(identifier).start, spanOf(identifier).end, to)
    for (const [callee, copy] of callees) rename(callee, this.nameOf(copy))
    for (const [expression, escaper] of escaped) {
      const { start, end } = spanOf(expression)
      const [open, close] = t.isSequenceExpression(expression) ? ['((', '))'] : ['(', ')']
      // The space keeps the name apart from a `return` with none after it.
      const space = /\w/.test(source.charAt(start - 1)) ? ' ' : ''
      text.appendRight(start, space + this.runtime(escaper) + open).prependLeft(end, close)
    }
    if (!t.isFunctionDeclaration(node) || !node.id) return text.prepend(`const ${name} = `).append(';')
    rename(node.id, name)
    return text
  }
}

function emitCopies(script: Script, copies: Set<EscapingCopy>): { code: string; map: SourceMap } {
  const { file, code } = script
  const writer = new CopyWriter(script)
  const definitions = [...copies].map(
    (copy) => `${writer.runtime('defineEscapingCopy')}(${copy.name}, ${writer.nameOf(copy)});`,
  )
  // The semicolon ends a last statement that has none.
  const original = new MagicString(code).append(`\n;${writer.imports.lines().join('\n')}`)
  const bundle = new Bundle({ separator: '\n\n' })
  for (const content of [original, ...writer.texts]) bundle.addSource({ filename: file, content })
  bundle.append(`\n\n${definitions.join('\n')}\n`)
  const { names, mappings } = bundle.generateMap({ hires: 'boundary' })
  return { code: bundle.toString(), map: { version: 3, sources: [file], sourcesContent: [code], names, mappings } }
}

type CopiesByFile = Map<string, Set<EscapingCopy>>

const calledCopiesOf = oncePer(findCalledCopies)

function findCalledCopies({ index, binder, optimiser }: LinkedViews): CopiesByFile {
  const byFile: CopiesByFile = new Map()
  for (const entry of index.templates()) {
    const bound = binder.bindFile(entry)
    if (!bound) continue
    const { strategyOf } = optimiser.optimise(bound)
    for (const { callOf } of printedCalls(bound.template)) {
      const strategy = callOf === undefined ? undefined : strategyOf(callOf)
      const copy = strategy?.kind === 'import' ? strategy.escapingCopy : undefined
      if (copy) byFile.set(copy.file, (byFile.get(copy.file) ?? new Set<EscapingCopy>()).add(copy))
    }
  }
  return byFile
}

/** A file with its copies, if it has any. It depends on no view: a copy too many or too few changes only the speed. */
export function withEscapingCopies(
  { file, code }: Pick<Script, 'file' | 'code'>,
  scripts: Scripts,
  views: Views,
  context: TemplateContext,
): Output | undefined {
  if (!context.options.production || context.options.mode === 'runtime') return undefined
  const copies = calledCopiesOf(views.linked(context)).get(file)
  const script = copies && scripts.get(file)
  // The plans hold places in the text that is on the disk, which an earlier plugin may have changed.
  if (!copies || script?.code !== code) return undefined
  return { ...emitCopies(script, copies), diagnostics: [], files: [], folders: [] }
}
