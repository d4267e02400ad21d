// Compiled functions are called directly, which is quicker than Eta's `include` and `layout`: those copy the locals.
import { Eta } from 'eta'
import { explicitContender } from './explicit-templates.js'

const eta = new Eta({ autoTrim: false })

export const contender = explicitContender((source) => eta.compile(source).bind(eta), '<%~')
