// No `with`, no line tracking and no copy of the locals.
import ejs from 'ejs'
import { explicitContender } from './explicit-templates.js'

const OPTIONS = { strict: true, localsName: 'it', compileDebug: false, unsafePrototypeLocals: true }

export const contender = explicitContender((source) => ejs.compile(source, OPTIONS), '<%-')
