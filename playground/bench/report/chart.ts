// The list's times as an SVG bar chart. It has its own background, so that it reads on a light page or a dark one.
import type { Result } from '../measure.js'
import { ENTRANTS, WORKLOADS } from '../plan.js'
import { controllersLabel, figure } from './table.js'

const WIDTH = 760
const LEFT = 120
const RIGHT = 64
const TOP = 72
const BAR = 15
const GAP = 12
/** For each number of controllers. */
const OPACITIES = [1, 0.55]

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x.toFixed(1)}" y="${y}"${attributes && ` ${attributes}`}>${content}</text>`
}

function bar(result: Result, y: number, scale: number, opacity: number | undefined): string[] {
  const { contender, median, low, high } = result
  const isOurs = ENTRANTS.some(({ name, mode }) => name === contender && mode)
  const x = (value: number): string => (LEFT + value * scale).toFixed(1)
  const paint = `fill="${isOurs ? '#2563eb' : '#6b7280'}" opacity="${opacity}"`
  return [
    `<rect x="${LEFT}" y="${y}" width="${(median * scale).toFixed(1)}" height="${BAR - 1}" ${paint}/>`,
    `<path d="M${x(low)} ${y + 7}H${x(high)}" stroke="#111827" stroke-width="2"/>`,
    text(LEFT + high * scale + 6, y + 11, figure(median), 'font-size="12"'),
  ]
}

export function chart(results: Result[]): string {
  const { title, unit } = WORKLOADS.list
  const counts = [...new Set(results.map(({ controllers }) => controllers))]
  const fastestFirst = results
    .filter(({ controllers }) => controllers === counts[0])
    .sort((a, b) => a.median - b.median)
  const scale = (WIDTH - LEFT - RIGHT) / Math.max(...results.map(({ high }) => high))
  const pitch = counts.length * BAR + GAP
  const height = TOP + fastestFirst.length * pitch + GAP

  const groups = fastestFirst.flatMap(({ contender }, row) => {
    const y = TOP + row * pitch
    const own = results.filter((result) => result.contender === contender)
    return [
      text(LEFT - 10, y + (counts.length * BAR) / 2 + 4, contender, 'text-anchor="end"'),
      ...own.flatMap((result, index) => bar(result, y + index * BAR, scale, OPACITIES[index])),
    ]
  })
  const key = `Bars: median with ${counts.map(controllersLabel).join(', then ')}. Lines: interquartile range.`
  const heading = `${title}: ${unit} per render, less is better`
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="14" fill="#111827">`,
    `<title>${heading}</title>`,
    `<rect width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>`,
    text(20, 30, heading, 'font-size="16" font-weight="600"'),
    text(20, 51, key, 'font-size="12" fill="#4b5563"'),
    ...groups,
    '</svg>',
    '',
  ].join('\n')
}
