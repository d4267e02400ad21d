// What compiled templates import. Each imports only what it uses, so a bundle holds no more.
export { escapeHtml, notPromise, unescaped } from '../safe-html.js'
export { awaiting } from './awaiting.js'
export { asyncBlock, block, write } from './blocks.js'
export { includer } from './include.js'
export { relink } from './links.js'
export { hasHelper, mergeLocals } from './locals.js'
export { holderOf, lateCall, lookUp, lookUpBound, missingLocal, peek, peekData } from './names.js'
export { shareVariable, Variable } from './variable.js'
