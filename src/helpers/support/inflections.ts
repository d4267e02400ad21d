import { pluralOf as plural } from '../../inflections.js'
import { underscore } from '../../names.js'
import { memoize } from './memoize.js'

export { camelCase } from '../../inflections.js'

export const pluralOf = memoize(plural)

/** `first_name` and `firstName` give "First name"; `author_id` and `authorId`, "Author". */
export const humanize = memoize((name) =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    .replace(/^_+/, '')
    .replace(/_id$/, '')
    .replaceAll('_', ' ')
    .replace(/^[a-z]/, (letter) => letter.toUpperCase()),
)

/** `Admin::BlogPost` and `admin/blogPost` give `admin_blog_post`. */
export const snakeCase = memoize((name) => underscore(name).replaceAll('/', '_'))
