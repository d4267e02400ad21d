/** What `site.ts` gives every view. */
export interface Locals {
  siteName: string
}
