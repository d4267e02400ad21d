// A view that is included in a script, say, has a module for that place besides its own. It is named as a file beside it.

const PLACE = /\.in-([\da-f]{12})$/

export function placedFile(file: string, place: string | undefined): string {
  return place ? `${file}.in-${place}` : file
}

export function splitPlacedFile(name: string): { file: string; place: string | undefined } {
  return { file: name.replace(PLACE, ''), place: PLACE.exec(name)?.[1] }
}
