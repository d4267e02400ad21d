/** `20300823T113000Z` */
export function calendarTime(time: Date): string {
  return time.toISOString().replace(/[-:]|\.\d+/g, '')
}

export function calendarText(text: string): string {
  return text.replace(/[\\;,]/g, '\\$&').replace(/\r\n?|\n/g, '\\n')
}
