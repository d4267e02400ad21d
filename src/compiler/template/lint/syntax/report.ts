import type * as t from '@babel/types'
import type { Problem } from '../../../../diagnostics/catalogue.js'

export type Report = (node: t.Node, problem: Problem) => void
