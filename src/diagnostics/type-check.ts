// What the content mapper says of its own accord. Its other messages are the compiler's and the command's.

/** In TypeScript's own words. */
export const UNUSED_EXPECTATION = "Unused '@ts-expect-error' directive."

/** The mapper opens a project as the command does, and the command's remedies name its flags. */
export function cannotOpenProject(cause: string): string {
  const advice = `Here, a flag is a key of the content mapper's "options", as in { "config": false, "viewsDir": "views" }.`
  return / --\w/.test(cause) ? `${cause}\n${advice}` : cause
}
