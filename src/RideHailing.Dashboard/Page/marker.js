import { html, rebuild, setText } from './dom.js';
import { Glide } from './glide.js';
import { badge, stateOf } from './states.js';

/** A shuttle on the operator's map. The list of shuttles does the same job for a keyboard. */
export class Marker {
  #glide = null;
  #heading = html('span', { class: 'heading' });
  #body = html('span');
  #tag = html('span', { class: 'tag' });

  constructor(name, click) {
    this.element = html('div', { class: 'marker', 'data-shuttle': name, 'aria-hidden': 'true', click },
      this.#heading, this.#body, this.#tag);
  }

  update(shuttle) {
    const state = stateOf(shuttle);
    this.#glide ??= new Glide(shuttle.pose);
    this.#glide.aim(shuttle.pose, performance.now());
    this.element.className = `marker ${state.tone}${shuttle.selected ? ' selected' : ''}`;
    this.#tag.classList.toggle('below', shuttle.tagBelow);
    this.element.title = `${shuttle.name}: ${state.label}${shuttle.reason ? `, ${shuttle.reason}` : ''}`;
    // Shuttles that share a post are fanned out, and their names piled up.
    this.element.style.setProperty('--rank', `${shuttle.rank}`);
    rebuild(this.#body, state, () => [badge(state)]);
    setText(this.#tag, shuttle.stale ? `${shuttle.name} · stale` : shuttle.name);
  }

  /** Returns whether it has further to go. */
  move(viewport, nowMs) {
    const pose = this.#glide.at(nowMs);
    const [x, y] = viewport.toScreen(pose);
    this.element.style.transform = `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)`;
    this.#heading.style.transform = `rotate(${(viewport.angle - pose[2]).toFixed(2)}rad)`;
    return this.#glide.moving(nowMs);
  }
}
