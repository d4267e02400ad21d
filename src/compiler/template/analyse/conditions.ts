// Finds the values that a standard helper only tests, where a function or a promise would always pass.
//
//   linkToIf(isAdmin, 'Edit', url)            "isAdmin", tested by "linkToIf"
//   classNames({ own: isOwner(event) })       the call of "isOwner"
//   form.submit({ disabled: event.isOver })   a property, tested by what "formWith" gives its block
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { keyName, testedOperandsOf } from '../../read/syntax.js'
import type { Condition, Template } from '../template.js'
import { propertiesOf, takesAttributes } from './helper-arguments.js'
import { standardCallOf } from './receivers.js'
import { spanOf } from './syntax.js'

const CONDITION_POSITIONS = new Map([
  ['linkToIf', 0],
  ['linkToUnless', 0],
  ['checkBoxTag', 2],
  ['radioButtonTag', 2],
])
const BOOLEAN_ATTRIBUTE = /^(?:autofocus|checked|disabled|hidden|multiple|open|readonly|required|selected)$/i
/** In these options of a builder's methods, `disabled` and its like name some of the choices. */
const CHOICE_OPTIONS_POSITIONS = new Map([
  ['select', 2],
  ['collectionSelect', 4],
  ['collectionCheckBoxes', 4],
  ['collectionRadioButtons', 4],
])

function testsInClassList(node: t.Node | null): t.Node[] {
  if (t.isArrayExpression(node)) return node.elements.flatMap(testsInClassList)
  return node ? propertiesOf(node) : []
}

function testsInAttributes(node: t.Node): t.Node[] {
  return propertiesOf(node).flatMap((property) => {
    const name = keyName(property) ?? ''
    if (name === 'class') return testsInClassList(property.value)
    return BOOLEAN_ATTRIBUTE.test(name) ? [property] : []
  })
}

/** The arguments that are tested, and the properties whose values are. */
function testsIn(args: t.Node[], helper: string, method = ''): t.Node[] {
  if (helper === 'classNames') return args.flatMap(testsInClassList)
  if (!takesAttributes(helper)) return []
  const choiceOptions = CHOICE_OPTIONS_POSITIONS.get(method)
  return args.flatMap((argument, position) => {
    if (position === CONDITION_POSITIONS.get(helper)) return [argument]
    return position === choiceOptions ? [] : testsInAttributes(argument)
  })
}

function kindOf(node: t.Node): Condition['kind'] | undefined {
  if (t.isIdentifier(node)) return node.name === 'undefined' ? undefined : 'name'
  if (t.isCallExpression(node)) return t.isIdentifier(node.callee) ? 'call' : 'member'
  return t.isMemberExpression(node) ? 'member' : undefined
}

export function conditionsVisitor(template: Template): Visitor {
  return {
    CallExpression(path) {
      const call = standardCallOf(path)
      if (!call) return
      const { helper, method } = call
      for (const test of testsIn(path.node.arguments, helper, method)) {
        const isProperty = t.isObjectProperty(test)
        const isShorthand = isProperty && test.shorthand
        for (const node of testedOperandsOf(isProperty ? test.value : test)) {
          const kind = kindOf(node)
          if (kind) template.conditions.push({ ...spanOf(node), isShorthand, kind, helper })
        }
      }
    },
  }
}
