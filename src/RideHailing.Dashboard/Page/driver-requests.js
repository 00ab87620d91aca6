import { byId, html, setText } from './dom.js';
import { command } from './shell.js';

const nowhere = 'The shuttle is not driving any street now. Report one when you are told to drive it.';

/** Wires up a driver's break and their report of a blocked street. Returns a function that is told the guidance. */
export function driverRequests(campus) {
  let guidance = null;

  function choice(label, link) {
    const { street, to } = campus.links[link];
    const click = () => {
      byId('blocking').close();
      command('api/blocked', { link });
    };
    return html('button', { class: 'button', click },
      label, html('small', {}, `${street ? `${street}, toward` : 'Toward'} ${campus.place(to)}`));
  }

  byId('break').addEventListener('click', () => guidance && command('api/break', { onBreak: !guidance.onBreak }));
  byId('blocked').addEventListener('click', () => {
    const { onLink = null, nextLink = null } = guidance ?? {};
    byId('blockable').replaceChildren(
      onLink === null ? html('p', {}, nowhere) : choice('This street', onLink),
      ...(nextLink === null ? [] : [choice('The next street', nextLink)]));
    byId('blocking').showModal();
  });
  return (latest) => {
    guidance = latest;
    setText(byId('break'), guidance.onBreak ? 'End the break' : 'Take a break');
  };
}
