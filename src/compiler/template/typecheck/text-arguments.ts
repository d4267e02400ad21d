// Finds the arguments that a standard helper makes text of, where a record would show as "[object Object]".
//
//   linkTo(user, userPath(user))     →    linkTo($$.text(user), userPath(user))
//   form.select('venueId', venues)   →    form.select('venueId', $$.choices(venues))
import type { Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { LINK_TEXT_POSITIONS } from '../analyse/helper-arguments.js'
import { standardCallOf } from '../analyse/receivers.js'
import { spanOf } from '../analyse/syntax.js'
import type { Span } from '../parse/scan.js'

/** An argument to check with `operation`, where `helper` is the standard one. */
export interface TextArgument extends Span {
  helper: string
  operation: 'text' | 'choices'
}

const TEXT_HELPERS = ['raw', 'truncate', 'simpleFormat', 'highlight', 'excerpt', 'wordWrap', 'toSentence', 'safeJoin']
const TEXT_POSITIONS = new Map([
  ...LINK_TEXT_POSITIONS,
  ...TEXT_HELPERS.map((helper): [string, number] => [helper, 0]),
  ['contentTag', 1],
])

export function textArgumentsVisitor(found: TextArgument[]): Visitor {
  return {
    CallExpression(path) {
      const call = standardCallOf(path)
      if (!call) return
      const { helper, method } = call
      const args = path.node.arguments
      // Before a block, that argument is the attributes.
      if (helper === 'contentTag' && args[2] && !t.isObjectExpression(args[2])) return
      const choices = method === 'select' ? 1 : helper === 'optionsForSelect' ? 0 : undefined
      const argument = args[choices ?? TEXT_POSITIONS.get(helper) ?? -1]
      if (!t.isIdentifier(argument) && !t.isMemberExpression(argument) && !t.isCallExpression(argument)) return
      found.push({ ...spanOf(argument), helper, operation: choices === undefined ? 'text' : 'choices' })
    },
  }
}
