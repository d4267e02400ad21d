/** The same JSON, with no character that means something to HTML or ends a line of JavaScript. */
export function escapeJson(json: string): string {
  return json.replace(/[&<>\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
