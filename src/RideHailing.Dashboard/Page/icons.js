import { svg } from './dom.js';

// Strokes on a grid of 24.
export const paths = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  cross: 'M6 6l12 12M18 6L6 18',
  theme: 'M20 14.5A8.5 8.5 0 1 1 9.5 4a7 7 0 0 0 10.5 10.5z',
  alert: 'M12 4L2.5 20h19zM12 10v4M12 17v.01',
  straight: 'M12 21V4M5 11l7-7 7 7',
  left: 'M18 21v-8a4 4 0 0 0-4-4H4M9 4L4 9l5 5',
  right: 'M6 21v-8a4 4 0 0 1 4-4h10M15 4l5 5-5 5',
  back: 'M18 21V9a5 5 0 0 0-10 0v9M3 13l5 5 5-5',
  flag: 'M6 21V4h13l-3 4.5 3 4.5H6',
  pause: 'M9 6v12M15 6v12',
  person: 'M12 11a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7zM5.5 20a6.5 5.5 0 0 1 13 0',
  eye: 'M2.5 12s3.5-6.5 9.5-6.5S21.5 12 21.5 12s-3.5 6.5-9.5 6.5S2.5 12 2.5 12zM12 11.5v1',
  pin: 'M12 21s-7-6.5-7-11a7 7 0 0 1 14 0c0 4.5-7 11-7 11zM12 10v.01',
  question: 'M8 8.5a4 4 0 1 1 6 3.5c-1.3.8-2 1.5-2 3M12 19.5v.01',
  dots: 'M5 12h.01M12 12h.01M19 12h.01',
  power: 'M12 3v9M6.5 6.5a8 8 0 1 0 11 0',
  shuttle: 'M5 17V6a2 2 0 0 1 2-2h10a2 2 0 0 1 2 2v11zM5 11h14M8 17v3M16 17v3',
  phone: 'M8 3h8a1 1 0 0 1 1 1v16a1 1 0 0 1-1 1H8a1 1 0 0 1-1-1V4a1 1 0 0 1 1-1zM12 17v.01',
  bolt: 'M13 3L5 14h6l-1 7 8-11h-6z',
  home: 'M4 11l8-7 8 7M6 10v10h12V10',
  arrow: 'M12 3l7 17-7-4-7 4z',
};

export const icon = (name) =>
  svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: paths[name] }));
