// What generated code imports. It changes with the compiler, and is no part of the API.

export * from '../runtime/escape/index.js'
export * from '../runtime/render/index.js'
export type { AddedMembers, OwnMembers } from '../runtime/request-handler.js'
export { escapeUrl } from '../runtime/routes/plain-path.js'
export * from '../runtime/view-class/index.js'
export type * from '../runtime/view-types.js'
export { writingTo, writtenAttribute } from '../runtime/written-attributes.js'
export { useReadForm } from '../servers/forms/read-form.js'
export { useStreaming } from '../streaming/defer.js'
export { useFragments } from '../streaming/fragments.js'
