import type { Result } from '../measure.js'
import { BASELINE, WORKLOADS, type Workload } from '../plan.js'

export function figure(value: number): string {
  return value.toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })
}

export function controllersLabel(count: number): string {
  return count === 1 ? '1 controller' : `${count} controllers`
}

function labelOf({ contender, extraHelpers }: Result): string {
  return extraHelpers ? `${contender}, ${2 * extraHelpers} more helpers` : contender
}

/** The median, and half the interquartile range as a share of it. */
function cellOf({ median, low, high }: Result): string {
  return `${figure(median)} ±${Math.round((50 * (high - low)) / median)}%`
}

/** Markdown that also lines up in a terminal. */
export function markdownTable([head = [], ...body]: string[][]): string {
  const widths = head.map((_, column) => Math.max(4, ...[head, ...body].map((row) => row[column]?.length ?? 0)))
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'))
  const pad = (cell: string, column: number): string => cell[column ? 'padStart' : 'padEnd'](widths[column] ?? 0)
  return [head, rule, ...body].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n')
}

/** One workload's results: a row for each contender, and columns for each number of controllers. */
export function workloadTable(workload: Workload, results: Result[]): string {
  const { title, unit } = WORKLOADS[workload]
  const labels = [...new Set(results.map(labelOf))]
  const columns = [[`${title}, ${unit}`, ...labels]]
  for (const count of new Set(results.map(({ controllers }) => controllers))) {
    const column = results.filter(({ controllers }) => controllers === count)
    const baseline = column.find(({ contender }) => contender === BASELINE)
    columns.push([controllersLabel(count), ...column.map(cellOf)])
    if (baseline) columns.push(['÷ hand', ...column.map(({ median }) => (median / baseline.median).toFixed(2))])
  }
  return markdownTable(['', ...labels].map((_, row) => columns.map((column) => column[row] ?? '')))
}
