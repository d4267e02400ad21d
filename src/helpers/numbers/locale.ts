// Intl says how a locale writes numbers. The answers become defaults, which any option can still replace.
import { numberFormat } from '../support/intl.js'
import { memoize } from '../support/memoize.js'
import { comparableText } from '../support/values.js'

export interface Conventions {
  separator: string
  delimiter: string
  /** The digits in the last group, and in those before it: India writes 12,34,567. */
  groups: [last: number, others: number]
}

export interface Layout {
  format: string
  negativeFormat: string
}

const ENGLISH: Conventions = { separator: '.', delimiter: ',', groups: [3, 3] }

const partOf = (parts: Intl.NumberFormatPart[], type: string): string | undefined =>
  parts.find((part) => part.type === type)?.value

const conventionsOf = memoize((locale): Conventions => {
  const parts = numberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1234567890.5)
  const [last = 3, others = 3] = parts.flatMap(({ type, value }) => (type === 'integer' ? value.length : [])).reverse()
  return { separator: partOf(parts, 'decimal') ?? '.', delimiter: partOf(parts, 'group') ?? '', groups: [last, others] }
})

export function conventionsFor(locale: string | undefined): Conventions {
  return locale == null ? ENGLISH : conventionsOf(locale)
}

function layoutOf(formatter: Intl.NumberFormat): Layout {
  const formatOf = (sample: number): string =>
    formatter
      .formatToParts(sample)
      .map(({ type, value }) => (type === 'integer' ? '%n' : type === 'currency' ? '%u' : value))
      .join('')
  return { format: formatOf(1), negativeFormat: formatOf(-1) }
}

const WHOLE = { numberingSystem: 'latn', minimumFractionDigits: 0, maximumFractionDigits: 0 } as const

export const percentLayoutOf = memoize((locale) => layoutOf(numberFormat(locale, { ...WHOLE, style: 'percent' })))

type Currency = Layout & { unit: string; precision: number }

const currencies = memoize((key): Currency => {
  const [locale = '', currency = ''] = key.split('\0')
  const formatter = numberFormat(locale, { style: 'currency', currency })
  return {
    ...layoutOf(numberFormat(locale, { ...WHOLE, style: 'currency', currency })),
    unit: partOf(formatter.formatToParts(1), 'currency') ?? currency,
    precision: formatter.resolvedOptions().maximumFractionDigits ?? 2,
  }
})

export function currencyOf(locale: string, currency: string): Currency {
  return currencies(`${comparableText(locale)}\0${comparableText(currency)}`)
}
