import { html, setText } from './dom.js';
import { duration } from './format.js';
import { PartyInput } from './party.js';
import { PlaceList } from './place-list.js';
import { poll, refresh } from './server.js';
import { command } from './shell.js';

/** Asks on board where to go: for a new party while the shuttle is held for one, or to correct a ride. */
export class Chooser {
  /** Called when it opens or closes, or a place on the map is tapped. */
  onChange = () => {};
  /** The places that riders asked for, by stop. The shuttle knows only the stops. */
  #asked = new Map();
  #destinations = null;
  /** 'new', or the ride that is being corrected, or null. */
  #subject = null;
  #state = null;
  #party = new PartyInput();
  #title = html('h2', { id: 'where-to' });
  #cancel = html('button', { class: 'button', click: () => this.#dismiss() });

  /** `home` gets the focus back, and `noRide` labels the way out for a new party. */
  constructor(element, scene, { home, noRide }) {
    const { campus } = scene;
    this.element = element;
    this.scene = scene;
    this.home = home;
    this.noRide = noRide;
    this.list = new PlaceList(campus, {
      label: 'Search destinations',
      pick: (place) => this.go(place),
      noteOf: ({ node }) => {
        const driveS = this.#destinations.find(({ id }) => id === node)?.driveS;
        return driveS === undefined ? 'Here, or cut off' : duration(driveS);
      },
    });
    element.append(html('header', {}, this.#title, this.#cancel), this.#party.element, ...this.list.elements);
    scene.map.onPick = (point) => {
      if (this.isOpen && this.#destinations) {
        const reachable = this.#destinations.flatMap(({ id }) => [campus.asPlace(id), ...campus.byId.get(id).places]);
        scene.picked = campus.nodeNear(point, 60 / scene.map.viewport.scale, reachable);
        scene.map.redraw('routes');
        this.onChange();
      }
    };
    // The list is fetched once for each rider, so that it never shifts under a finger.
    poll(() => this.isOpen && !this.#destinations?.length ? 'api/destinations' : null, 1000, (list) => {
      this.#destinations = list;
      this.list.offer(list.flatMap(({ id }) => campus.placesAt(id)));
    });
  }

  get isOpen() {
    return this.#subject !== null;
  }

  /** What to call a stop: the place that a rider asked for, if it was asked for here. */
  nameOf(node) {
    return this.#asked.get(node) ?? this.scene.campus.place(node);
  }

  /** Follows the shuttle's state. A correction ends when its ride does, or when someone gets on. */
  show(state) {
    this.#state = state;
    const { choosing, stops, room } = state;
    const goesOn = stops.some((stop) => stop.ride === this.#subject);
    this.#open(choosing ? 'new' : goesOn ? this.#subject : null);
    this.#party.limit(room);
    this.#party.element.hidden = !choosing || (room.seats === 1 && !room.spaces);
  }

  correct(ride) {
    this.#open(ride);
    this.onChange();
  }

  async go(place) {
    const { stops } = this.#state;
    [...this.#asked.keys()].filter((node) => node === place.node || !stops.some((stop) => stop.node === node))
      .forEach((node) => this.#asked.delete(node));
    // Where two parties share a stop, the name of one's place would mislead the other.
    if (place.kind !== 'node' && !stops.some((stop) => stop.node === place.node)) {
      this.#asked.set(place.node, place.name);
    }
    const [ride, destination] = [this.#subject, place.node];
    const done = ride === 'new'
      ? await command('api/ride', { destination, ...this.#party.value }, { quiet: true })
      : await command('api/redirect', { ride, destination }, { quiet: true });
    if (!done) {
      this.#asked.delete(place.node);
    } else if (ride !== 'new' && ride === this.#subject) {
      this.correct(null);
    }
    return done;
  }

  #dismiss() {
    if (this.#subject === 'new') {
      command('api/board', { onBoard: false }, { quiet: true });
    } else {
      this.correct(null);
    }
  }

  #open(subject) {
    if (subject === this.#subject) {
      return;
    }
    const focusWasInside = this.element.contains(document.activeElement);
    this.#subject = subject;
    this.#destinations = null;
    this.element.hidden = !this.isOpen;
    setText(this.#title, subject === 'new' ? 'Where to?' : 'Where instead?');
    setText(this.#cancel, subject === 'new' ? this.noRide : 'Keep it');
    this.#party.reset();
    this.list.clear();
    if (this.isOpen) {
      this.element.focus();
      refresh();
    } else if (focusWasInside) {
      this.home.focus();
    }
  }
}
