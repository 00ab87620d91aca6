// A classic script in the head, so that the first paint is in the right colours.
{
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const chosen = () => {
    try {
      return localStorage.getItem('theme');
    } catch {
      // A phone may forbid storage.
      return null;
    }
  };
  const apply = () => {
    document.documentElement.dataset.theme = chosen() ?? (prefersDark.matches ? 'dark' : 'light');
    dispatchEvent(new Event('themechange'));
  };

  // Choosing the system's theme goes back to following the system.
  addEventListener('themetoggle', () => {
    const dark = document.documentElement.dataset.theme !== 'dark';
    if (dark === prefersDark.matches) {
      localStorage.removeItem('theme');
    } else {
      localStorage.setItem('theme', dark ? 'dark' : 'light');
    }
    apply();
  });
  prefersDark.addEventListener('change', apply);
  apply();
}
