import type { ControllerReport, DefinitionReport, HelperReport, ReportedLocation, UnoptimisedReport } from './report.js'

const WIDTH = 100

export function formatReport(report: ControllerReport): string {
  const { name, path, ancestors, reason, helpers } = report
  const own = helpers.filter(({ kind }) => kind !== 'standard')
  const standard = helpers.filter(({ kind }) => kind === 'standard').map((helper) => helper.name)
  const heading = [
    `${name ?? '(anonymous)'}${path === null ? '' : ` (${path})`}  ${formatLocation(report)}`,
    ...(ancestors.length > 0 ? [`  extends ${ancestors.join(' < ')}`] : []),
    reason ? `  not compiled: ${reason.message}${reason.file ? ` (${formatLocation(reason)})` : ''}` : '  compiled',
    ...(report.complete ? [] : ['  It may have more helpers, which only the run time knows.']),
  ]
  const sections = [heading, formatHelpers(own), standard.length > 0 ? wrap(`standard: ${standard.join(', ')}`) : []]
  if (helpers.length === 0) sections.push(['  no helpers'])
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')
}

export function formatUnoptimised(reports: UnoptimisedReport[]): string {
  const lines = reports.flatMap((report) => [`  ${formatLocation(report)}  ${report.what}`, `    ${report.why}`])
  return ['Not optimised', ...lines].join('\n')
}

function formatHelpers(helpers: HelperReport[]): string[] {
  const width = helpers.reduce((widest, { name }) => Math.max(widest, name.length), 0)
  return helpers.flatMap((helper) => [
    `  ${helper.name.padEnd(width)}  ${formatDefinition(helper)}`,
    ...helper.shadows.map((shadowed) => `  ${' '.repeat(width)}    shadows ${formatDefinition(shadowed)}`),
  ])
}

function formatDefinition(source: DefinitionReport): string {
  if (source.kind === 'standard') return 'the standard helper'
  const label = source.override ? 'override' : source.kind
  return formatLocation(source) + (label === 'helper' ? '' : ` (${label})`)
}

function formatLocation({ file, line }: ReportedLocation): string {
  return `${file}:${line}`
}

function wrap(text: string): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - 5}}(?= |$)`, 'g')) ?? []
  return lines.map((line, index) => (index === 0 ? '  ' : '    ') + line)
}
