const NAMES = ['Open studio', 'Jazz & blues night', 'Rust meetup', 'Autumn book fair', 'Chess']

/** The locals of the page that is served through Express and Fastify. */
export const SMALL_PAGE = {
  title: 'Upcoming events',
  events: NAMES.map((name, index) => ({ id: 1000 + index, name, cents: index * 750 })),
}
