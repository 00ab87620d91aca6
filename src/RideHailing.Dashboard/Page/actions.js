import { setText } from './dom.js';

// A button changes its meaning after a tap, so a bounce of the finger must not count as the next one.
const debounceMs = 800;

/**
 * The big button of a page on board, and the smaller one beside it. `choose()` returns a `{ label, run }` for each:
 * no `run` disables it, and nothing hides it. Returns a function that brings them up to date.
 */
export function actionButtons(buttons, choose) {
  let sending = false;
  let shown = [];
  function show() {
    shown = choose();
    buttons.forEach((button, i) => {
      if (!shown[i] && document.activeElement === button) {
        buttons[0].focus();
      }
      button.hidden = !shown[i];
      setText(button, shown[i]?.label ?? '');
      button.classList.toggle('long', button.textContent.length > 20);
      // Unlike `disabled`, this leaves the keyboard's focus on the button.
      button.setAttribute('aria-disabled', `${sending || !shown[i]?.run}`);
    });
  }
  buttons.forEach((button, i) => button.addEventListener('click', async () => {
    const run = shown[i]?.run;
    if (run && !sending) {
      sending = true;
      show();
      await Promise.all([run(), new Promise((resolve) => setTimeout(resolve, debounceMs))]);
      sending = false;
      show();
    }
  }));
  return show;
}

/** The big button while a destination is being chosen. */
export const chooserAction = (chooser, { picked }) =>
  picked ? { label: `Go to ${picked.name}`, run: () => chooser.go(picked) } : { label: 'Choose a destination' };

// Browsers allow this only on localhost and HTTPS, and release it whenever the page is hidden.
export function keepScreenOn() {
  const ask = () => navigator['wakeLock']?.request('screen').catch(() => {});
  document.addEventListener('visibilitychange', ask);
  ask();
}
