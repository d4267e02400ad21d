// Makes errors of two slips that TypeScript would let through.
//
//   form.textField('titel')    →    form.textField($$.field(form, 'titel'))
//   if (!isAllowed())          →    if (!(isAllowed() && true)), since only `&&` and `if` look for a promise
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { traitsOf } from '../../../helper-traits.js'
import type { CompilerOptions } from '../../host.js'
import { keyName, literalText, memberName } from '../../read/syntax.js'
import { spanOf } from '../analyse/syntax.js'
import type { CodeEdits } from './code-edits.js'
import { GENERATED } from './generated-names.js'

const VALUE_OPTIONS = ['value', 'checked', 'selected']

interface FieldCall {
  builder: string
  field: string
  argument: t.Node
  /** Whether the field shows the model's value, which it must then have. */
  readsModel: boolean
  isLabel: boolean
}

function mayGiveValue(argument: t.Node): boolean {
  if (!t.isObjectExpression(argument)) return false
  return argument.properties.some((each) => t.isSpreadElement(each) || VALUE_OPTIONS.includes(keyName(each) ?? ''))
}

function readFieldCall({ node }: NodePath<t.CallExpression>, project: CompilerOptions): FieldCall | undefined {
  const method = memberName(node.callee) ?? ''
  const builder = t.isMemberExpression(node.callee) ? node.callee.object : undefined
  const [argument, ...options] = node.arguments
  const field = literalText(argument)
  // The builder may be a partial's local, so only its type tells whether it is one. An app's own may have more fields.
  const traits = traitsOf(project, 'formWith', method)
  const namesField = traits ? traits.field === 0 && traits.gives === 'markup' : method.endsWith('Field')
  if (!namesField || !t.isIdentifier(builder) || !argument || field === undefined) return undefined
  const isLabel = traits?.element === 'label'
  // An input's second argument is its options, and a variable there may hold a value.
  const hasUnseenOptions = !traits?.takesTextOrAttributes && method !== 'radioButton' && t.isIdentifier(options[0])
  const readsModel = isLabel || !(traits?.hidesValue || hasUnseenOptions || options.some(mayGiveValue))
  return { builder: builder.name, field, argument, readsModel, isLabel }
}

export function stricterChecksVisitor({ wraps }: CodeEdits, options: CompilerOptions): Visitor {
  const calls: FieldCall[] = []
  return {
    CallExpression(path) {
      const call = readFieldCall(path, options)
      if (call) calls.push(call)
    },
    UnaryExpression({ node: { operator, argument } }) {
      if (operator === '!' && t.isCallExpression(argument)) {
        wraps.push({ ...spanOf(argument), before: '(', after: ' && true)' })
      }
    },
    Program: {
      exit() {
        const exempt = new Set(calls.filter(({ readsModel }) => !readsModel).map(({ field }) => field))
        for (const { builder, field, argument, readsModel, isLabel } of calls) {
          if (!readsModel || (isLabel && exempt.has(field))) continue
          wraps.push({
            ...spanOf(argument),
            before: `${GENERATED.operations}.field(${builder}, `,
            after: ')',
            isQuiet: true,
          })
        }
      },
    },
  }
}
