// Kept until its callers have moved.
export { propertiesOf } from '../locals/render-calls.js'
export const takesAttributes = (_helper: string): boolean => false
export const helperArgumentsVisitor = (_template: unknown): Record<string, never> => ({})
