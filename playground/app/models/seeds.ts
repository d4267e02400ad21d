import type { Event } from './event.js'
import { users } from './user.js'

const year = new Date().getUTCFullYear() + 1
const at = (monthAndTime: string): Date => new Date(`${year}-${monthAndTime}+01:00`)

export const seeds: Partial<Event>[] = [
  {
    name: 'Long table lunch',
    category: 'Food',
    venue: 'Orchard Street',
    time: at('08-23T11:30'),
    price: 18,
    capacity: 60,
    guests: new Set(users),
    description:
      'One table, the length of the street, and whatever the allotments have to spare.\n\nBring a plate and a chair if you have them. Children eat for free.',
  },
  {
    name: 'Jazz on the roof',
    category: 'Music',
    venue: 'The Old Granary',
    time: at('08-28T20:00'),
    price: 12.5,
    capacity: 40,
    guests: new Set(users.slice(1)),
    description: 'A trio plays two sets as the sun goes down behind the cranes.\n\nIf it rains, we move to the loft.',
  },
  {
    name: 'Sunrise swim & coffee',
    category: 'Outdoors',
    venue: 'North Jetty',
    time: at('09-04T06:15'),
    capacity: 25,
    guests: new Set(users.slice(0, 2)),
    description: 'Twenty cold minutes in the harbour, then something hot on the steps.\n\nA lifeguard comes with us.',
  },
  {
    name: 'Print your own poster',
    category: 'Making',
    venue: 'Inkwell Studio',
    time: at('09-12T14:00'),
    price: 35,
    capacity: 4,
    guests: new Set(users.slice(1)),
    description: 'Set wooden type by hand, pull the press yourself, and take ten prints home.\n\nAprons are provided.',
  },
  {
    name: 'Choir for a night',
    category: 'Music',
    venue: 'Tram Depot',
    time: at('09-19T19:30'),
    capacity: 120,
    guests: new Set(users.slice(2)),
    description:
      'Learn one song in three parts with a hall full of strangers.\n\nNobody auditions and nobody sings alone.',
  },
  {
    name: 'Meteor watch',
    category: 'Outdoors',
    venue: 'Beacon Hill',
    capacity: 30,
    description:
      'We pick the night when the forecast is clear and the moon is thin.\n\nJoin now and dress for a long lie in wet grass.',
  },
]
